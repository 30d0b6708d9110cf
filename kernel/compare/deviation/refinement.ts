/**
 * Triangles in space that can be divided. Neighbours in one plane are flipped to the Delaunay diagonal after each
 * division, so slivers give way to stout triangles and the surface stays exactly where it was.
 */
import { cross, dot, subtract, type Vec3 } from '../../base/vector';

/** The squared sine of the angle up to which two triangles lie in one plane. Single precision tilts a sliver. */
const COPLANAR = 1e-6;
/** Flips that one division may set off; rounding could otherwise make them go round. */
const MOST_FLIPS = 400;

/** Side `3t + i` of triangle `t` starts at corner `3t + i`. */
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
const lastSide = (side: number): number => (side % 3 === 0 ? side + 2 : side - 1);

export class Refinement<Corner extends { point: Vec3; index: number }> {
  /** Three a triangle. */
  readonly corners: Corner[];
  /** The same side in the neighbouring triangle; -1 on the border. */
  readonly twins: number[];

  constructor(corners: Corner[]) {
    this.corners = corners;
    this.twins = corners.map(() => -1);
    const sides = new Map<number, number>();
    for (let side = 0; side < corners.length; side++) {
      const [from, to] = [corners[side].index, corners[nextSide(side)].index];
      const twin = sides.get(to * 2 ** 24 + from);
      if (twin !== undefined && this.twins[twin] < 0) this.link(side, twin);
      else sides.set(from * 2 ** 24 + to, side);
    }
    this.flipFrom([...corners.keys()], 10 * corners.length);
  }

  divideSide(side: number, corner: Corner): void {
    const twin = this.twins[side];
    const half = this.halve(side, corner);
    const outer = [lastSide(side), nextSide(half)];
    if (twin >= 0) {
      const twinHalf = this.halve(twin, corner);
      this.link(side, twinHalf);
      this.link(twin, half);
      outer.push(lastSide(twin), nextSide(twinHalf));
    }
    this.flipFrom(outer, MOST_FLIPS);
  }

  /** `first` is the triangle's first side. */
  divideTriangle(first: number, corner: Corner): void {
    const [a, b, c] = this.corners.slice(first, first + 3);
    const [second, third] = [this.add(b, c, corner), this.add(c, a, corner)];
    this.link(second, this.twins[first + 1]);
    this.link(third, this.twins[first + 2]);
    this.corners[first + 2] = corner;
    this.link(first + 1, second + 2);
    this.link(second + 1, third + 2);
    this.link(third + 1, first + 2);
    this.flipFrom([first, second, third], MOST_FLIPS);
  }

  private link(side: number, twin: number): void {
    this.twins[side] = twin;
    if (twin >= 0) this.twins[twin] = side;
  }

  private add(a: Corner, b: Corner, c: Corner): number {
    this.twins.push(-1, -1, -1);
    return this.corners.push(a, b, c) - 3;
  }

  /** The side ends at `corner` afterwards. Gives the side that runs on from there, in a new triangle. */
  private halve(side: number, corner: Corner): number {
    const next = nextSide(side);
    const half = this.add(corner, this.corners[next], this.corners[lastSide(side)]);
    this.link(half + 1, this.twins[next]);
    this.link(half + 2, next);
    this.corners[next] = corner;
    return half;
  }

  private flipFrom(sides: number[], most: number): void {
    const { corners, twins } = this;
    for (let flips = 0, side = sides.pop(); side !== undefined && flips < most; side = sides.pop()) {
      const twin = twins[side];
      if (twin < 0 || !this.isBetterFlipped(side, twin)) continue;
      const [last, twinLast] = [lastSide(side), lastSide(twin)];
      const [beyond, twinBeyond] = [twins[last], twins[twinLast]];
      [corners[side], corners[twin]] = [corners[twinLast], corners[last]];
      this.link(side, twinBeyond);
      this.link(twin, beyond);
      this.link(last, twinLast);
      sides.push(side, twin, nextSide(side), nextSide(twin));
      flips++;
    }
  }

  /** When the angles that face the side add up to more than half a turn. */
  private isBetterFlipped(side: number, twin: number): boolean {
    const { corners } = this;
    const [near, far] = [corners[lastSide(side)].point, corners[lastSide(twin)].point];
    const [a, b] = [subtract(corners[side].point, near), subtract(corners[twin].point, near)];
    const [c, d] = [subtract(corners[twin].point, far), subtract(corners[side].point, far)];
    const [nearCos, farCos] = [dot(a, b), dot(c, d)];
    if (nearCos >= 0 && farCos >= 0) return false;
    const [normal, farNormal] = [cross(a, b), cross(c, d)];
    const [square, farSquare, shared] = [dot(normal, normal), dot(farNormal, farNormal), dot(normal, farNormal)];
    if (shared < 0 || shared * shared < (1 - COPLANAR) * square * farSquare) return false;
    return nearCos * Math.sqrt(farSquare) + farCos * Math.sqrt(square) < -1e-6 * shared;
  }
}
