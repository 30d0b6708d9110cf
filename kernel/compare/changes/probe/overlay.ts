/**
 * Bodies of both revisions laid over each other, and what a line through them finds. It knows nothing of features or
 * of which face is which, so it can test what the summary concludes from those. Points are in the before model's frame.
 */
import { sum } from '../../../base/collections';
import { otherSide, type Pair, SIDES, type Side } from '../../../base/pair';
import { SKEW } from '../../../base/sweep';
import {
  IDENTITY,
  invert,
  type Mat4,
  scaleOf,
  transformDirection,
  transformPoint,
  transformVector,
} from '../../../base/transform';
import { addScaled, subtract, type Vec3 } from '../../../base/vector';
import type { SurfacePoint } from '../../../model/brep/types';
import { pointsOnFace, surfaceDistance } from '../../deviation/distance';
import type { BrepPair } from '../../matching/types';
import { type Crossing, crossingsOf, type FaceTree, faceTree, type Line } from './crossings';

export interface SideCrossing extends Crossing {
  side: Side;
}

/** An interval of a line along which one revision has material and the other none. */
export interface Interval {
  from: SideCrossing;
  to: SideCrossing;
  /** +1 where material was added, −1 where it was removed. */
  gain: number;
}

/** mm: how far off a face a probe stands. Less than the least move that the summary tells. */
const STANDOFF = 0.002;
/** A line may slip between two faces at an edge. Then the next of these is tried. */
const DIRECTIONS: Vec3[] = [SKEW, [-0.4411, 0.8093, 0.3879], [0.3313, -0.5171, 0.7892]];

export class Overlay {
  /** Whether material can be told from air. */
  readonly isSolid: boolean;
  private readonly trees: Record<'differing' | 'all', Partial<Pair<FaceTree[]>>> = { differing: {}, all: {} };
  private readonly inverses = new Map<number, Mat4>();

  constructor(
    readonly models: BrepPair,
    private readonly bodies: Pair<number[]>,
    private readonly afterFrame: (body: number) => Mat4,
    /** Faces that are alike in both revisions cancel, so they are left out. */
    private readonly differs: (side: Side, face: number) => boolean,
    isComparable: boolean,
  ) {
    this.isSolid =
      isComparable &&
      SIDES.every((side) => bodies[side].length > 0 && bodies[side].every((body) => models[side].bodies[body].closed));
  }

  frameOf(side: Side, body: number): Mat4 {
    return side === 'after' ? this.afterFrame(body) : IDENTITY;
  }

  /** Up to `most` points spread over a face. */
  pointsOn(side: Side, face: number, most: number): SurfacePoint[] {
    const frame = this.frameOf(side, this.models[side].faces[face].body);
    const all = pointsOnFace(this.models[side], face);
    const count = Math.min(most, all.length);
    // The golden ratio keeps the picks from falling into one row of a grid.
    const picks = Array.from({ length: count }, (_, at) =>
      Math.floor(((at + ((at * 0.618 + 0.5) % 1)) * all.length) / count),
    );
    return picks.map((at) => ({
      point: transformPoint(frame, all[at].point),
      normal: transformDirection(frame, all[at].normal),
    }));
  }

  /** In order along the line; null if it slipped through a gap between faces. */
  intervalsAlong(line: Line): Interval[] | null {
    const crossings = this.crossings('before', line, 'differing').concat(this.crossings('after', line, 'differing'));
    const gainAt = ({ side, entering }: SideCrossing): number => (side === 'after' ? entering : -entering);
    if (sum(crossings, gainAt) !== 0) return null;
    crossings.sort((a, b) => a.at - b.at);
    const intervals: Interval[] = [];
    let gain = 0;
    for (const [at, from] of crossings.entries()) {
      gain += gainAt(from);
      if (gain !== 0) intervals.push({ from, to: crossings[at + 1], gain: Math.sign(gain) });
    }
    return intervals;
  }

  /** +1 where material was added, −1 where it was removed, 0 where nothing changed; null if it cannot be told. */
  gainAt(point: Vec3): number | null {
    for (const direction of this.isSolid ? DIRECTIONS : []) {
      const intervals = this.intervalsAlong({ origin: point, direction });
      if (intervals) return intervals.find(({ from, to }) => from.at < 0 && to.at > 0)?.gain ?? 0;
    }
    return null;
  }

  /** The intervals that hold a point, along two more lines through it. */
  *intervalsAround(origin: Vec3): Generator<Interval> {
    for (const direction of DIRECTIONS.slice(1)) {
      const around = this.intervalsAlong({ origin, direction })?.find(({ from, to }) => from.at < 0 && to.at > 0);
      if (around) yield around;
    }
  }

  /** Whether the other revision's boundary passes through a point of a face, with its material on the same side. */
  isStill(side: Side, point: SurfacePoint): boolean {
    if (!this.isSolid) return (this.distanceTo(otherSide(side), point.point) ?? Infinity) <= STANDOFF;
    return this.gainBeside(point, 'outside') === 0 && this.gainBeside(point, 'inside') === 0;
  }

  /** The gain just outside a point of a face, or just inside it. */
  gainBeside({ point, normal }: SurfacePoint, where: 'outside' | 'inside'): number | null {
    return this.gainAt(addScaled(point, normal, where === 'outside' ? STANDOFF : -STANDOFF));
  }

  /** Whether no face of one revision lies between two points. */
  isClear(side: Side, from: Vec3, to: Vec3): boolean {
    const line = { origin: from, direction: subtract(to, from) };
    return !this.crossings(side, line, 'all').some(({ at }) => at > 0 && at < 1);
  }

  /** To the boundary of one revision; null where that is a freeform face, which is known only by its edges. */
  distanceTo(side: Side, point: Vec3): number | null {
    const brep = this.models[side];
    let [least, isKnown] = [Infinity, false];
    for (const body of this.bodies[side]) {
      const nearest = surfaceDistance(brep)(transformPoint(this.inverseOf(side, body), point), body);
      const gap = (nearest?.distance ?? Infinity) * scaleOf(this.frameOf(side, body));
      if (nearest && gap < least) [least, isKnown] = [gap, brep.faces[nearest.face].surface.type !== 'freeform'];
    }
    return isKnown ? least : null;
  }

  private inverseOf(side: Side, body: number): Mat4 {
    if (side === 'before') return IDENTITY;
    if (!this.inverses.has(body)) this.inverses.set(body, invert(this.afterFrame(body)));
    return this.inverses.get(body) as Mat4;
  }

  private crossings(side: Side, { origin, direction }: Line, which: 'differing' | 'all'): SideCrossing[] {
    const brep = this.models[side];
    this.trees[which][side] ??= this.bodies[side].map((body) =>
      faceTree(brep, body, (face) => which === 'all' || this.differs(side, face)),
    );
    const found: SideCrossing[] = [];
    for (const [at, faces] of this.trees[which][side].entries()) {
      const inverse = this.inverseOf(side, this.bodies[side][at]);
      const own = { origin: transformPoint(inverse, origin), direction: transformVector(inverse, direction) };
      for (const { at, face, entering } of crossingsOf(brep, faces, own)) found.push({ at, face, entering, side });
    }
    return found;
  }
}
