/** A face as an exact trimmed surface, and its nearest point. */
import { type Box, diagonal } from '../../../base/box';
import { distinct } from '../../../base/collections';
import { cross, distance, dot, norm, scale, unit, type Vec3 } from '../../../base/vector';
import { boxOfAll } from '../../../model/brep/bounds';
import type { Brep, Coedge, Face, Loop, SurfacePoint } from '../../../model/brep/types';
import type { SurfaceFrame } from '../../../model/geometry/nurbs';
import type { Uv } from '../../../model/geometry/region';
import type { ParametricSurface } from '../../../model/geometry/surfaces';
import { BoxTree, distanceToBox } from './box-tree';
import { analyticFoot, analyticSurface, descendTo, distanceFromSurface, type Foot, Net } from './carrier';
import type { EdgePoint, EdgeShape } from './edge-shape';
import { type Border, type Coverage, perforated, Trim } from './trim';

/** A point of a face. */
export interface Spot extends SurfacePoint {
  /** Set on the face's boundary. */
  rim?: { edge: number /** Along the face, away from the edge. */; inward: Vec3 };
}

export interface NearSpot extends Spot {
  distance: number;
}

export interface Rim extends Coedge {
  shape: EdgeShape;
  box: Box;
  isSeam: boolean;
}

/** A straight edge may curve in the parameters of a freeform surface. */
const FREEFORM_SPANS = 4;
const MANY_LOOPS = 12;
/** mm. A foot this near needs no rival. */
export const TOUCHING = 2e-6;

const nearSpot = ({ point, normal, rim }: Spot, distance: number): NearSpot => ({ point, normal, rim, distance });

export class FaceShape {
  /** Undefined for a freeform face whose surface is not at hand; only its edges are known then. */
  readonly surface: ParametricSurface | undefined;
  readonly isFreeform: boolean;
  /** Each of its edges once. */
  readonly rims: Rim[];
  readonly size: number;
  private readonly sense: number;
  private readonly leastDistance: (point: Vec3) => number;
  private rimTree?: BoxTree<Rim>;
  private traced?: Coverage;
  private netted?: Net;

  constructor(
    private readonly brep: Brep,
    readonly face: Face,
    edgeShape: (edge: number) => EdgeShape,
    spline: ParametricSurface | undefined,
  ) {
    const rims = new Map<number, Rim>();
    for (const { coedges } of face.loops) {
      for (const { edge, reversed } of coedges) {
        const shape = edgeShape(edge);
        rims.set(edge, { edge, reversed, shape, box: shape.box, isSeam: rims.has(edge) });
      }
    }
    this.rims = [...rims.values()];
    this.size = diagonal(face.box);
    this.isFreeform = spline !== undefined;
    const analytic = analyticSurface(face.surface, () => this.rims.flatMap(({ edge }) => brep.edges[edge].points));
    this.surface = spline ?? analytic;
    this.leastDistance = spline ? () => 0 : distanceFromSurface(face.surface);
    this.sense = 'concave' in face.surface && face.surface.concave ? -1 : 1;
    if (spline) this.sense = this.senseOfSpline(spline, analytic);
  }

  get trim(): Coverage {
    this.traced ??= this.cover(this.surface as ParametricSurface);
    return this.traced;
  }

  get net(): Net {
    this.netted ??= new Net(this.surface as ParametricSurface, this.trim);
    return this.netted;
  }

  rimsWithin(point: Vec3, reach: number): Rim[] {
    this.rimTree ??= new BoxTree(this.rims);
    return this.rimTree.where((box) => distanceToBox(box, point) < reach);
  }

  spotAt(frame: SurfaceFrame): Spot {
    const normal = cross(frame.du, frame.dv);
    return { point: frame.point, normal: scale(normal, this.sense / (norm(normal) || 1)), rim: undefined };
  }

  /** A file may leave an edge slightly off its faces. The surface is what counts, so the point is moved onto it. */
  spotOnRim({ edge, reversed, shape, isSeam }: Rim, t: number): Spot {
    const { surface } = this;
    const { point, derivative } = shape.at(t);
    let spot: Spot;
    if (!surface) {
      const { faces, normals } = this.brep.edges[edge];
      spot = { point, normal: normals[faces.findIndex((at) => this.brep.faces[at] === this.face)] ?? [0, 0, 0] };
    } else if (this.isFreeform) {
      spot = this.spotAt(descendTo(surface, this.trim.placeOf(shape, t) ?? surface.locate(point), point).frame);
    } else spot = this.spotAt(analyticFoot(surface, point).frame);
    if (!isSeam) spot.rim = { edge, inward: scale(unit(cross(spot.normal, derivative)), reversed ? -1 : 1) };
    return spot;
  }

  /** The foot of the perpendicular from a point, if it lies on the face. */
  footOf(target: Vec3): Spot | null {
    const { foot } = this.project(target, Infinity);
    return foot ? this.spotAt(foot.frame) : null;
  }

  /** Null if no point is nearer than `reach`. */
  nearest(target: Vec3, reach: number): NearSpot | null {
    if (this.leastDistance(target) >= reach) return null;
    const { foot, mayReach } = this.project(target, reach);
    const inner = foot && nearSpot(this.spotAt(foot.frame), foot.distance);
    if (!mayReach || (foot && (!this.isFreeform || foot.distance < TOUCHING))) return inner;
    return this.nearestOnRims(target, inner?.distance ?? reach) ?? inner;
  }

  /** The nearest foot on the face within `reach`, and whether anything of the face can be that near. */
  private project(target: Vec3, reach: number): { foot: Foot | null; mayReach: boolean } {
    const { surface } = this;
    if (!surface) return { foot: null, mayReach: true };
    if (!this.isFreeform) {
      const foot = analyticFoot(surface, target);
      const mayReach = foot.distance < reach;
      return { foot: mayReach && this.trim.contains(foot.uv) ? foot : null, mayReach };
    }
    const starts = this.net.starts(target, reach);
    let found: Foot | null = null;
    for (const { uv, least } of starts) {
      const left: number = found?.distance ?? reach;
      if (least >= left || left < TOUCHING) continue;
      const foot = descendTo(surface, uv, target);
      if (foot.distance < left && this.trim.contains(foot.uv)) found = foot;
    }
    return { foot: found, mayReach: starts.length > 0 };
  }

  private nearestOnRims(target: Vec3, reach: number): NearSpot | null {
    let found = null as { rim: Rim; on: EdgePoint } | null;
    this.rimTree ??= new BoxTree(this.rims);
    // The edge may lie further off than its place on the surface does.
    this.rimTree.search(target, reach + (this.brep.uncertainty ?? 0), (rim, left) => {
      const on = rim.shape.nearest(target, left);
      if (on) found = { rim, on };
      return on?.distance ?? left;
    });
    if (!found) return null;
    const spot = this.spotOnRim(found.rim, found.on.t);
    const gap = distance(spot.point, target);
    return gap < reach ? nearSpot(spot, gap) : null;
  }

  private senseOfSpline(spline: ParametricSurface, fitted: ParametricSurface | undefined): number {
    const [sample] = this.face.samples;
    const rim = this.rims[0] && this.brep.edges[this.rims[0].edge].midpoint;
    const uv: Uv = spline.locate(sample?.point ?? rim ?? this.face.box.max);
    const { point, du, dv } = spline.at(uv[0], uv[1]);
    const outward = fitted ? this.spotAt(analyticFoot(fitted, point).frame).normal : sample?.normal;
    return outward && dot(outward, cross(du, dv)) < 0 ? -1 : 1;
  }

  private cover(surface: ParametricSurface): Coverage {
    const { loops } = this.face;
    if (this.isFreeform || this.face.surface.type !== 'plane' || loops.length < MANY_LOOPS)
      return this.trace(surface, loops, this.rims);
    const byEdge = new Map(this.rims.map((rim) => [rim.edge, rim]));
    return perforated(
      surface,
      loops.map((loop) => {
        const rims = distinct(loop.coedges.flatMap(({ edge }) => byEdge.get(edge) ?? []));
        return { box: boxOfAll(rims), trace: () => this.trace(surface, [loop], rims) };
      }),
    );
  }

  private trace(surface: ParametricSurface, loops: readonly Loop[], rims: readonly Rim[]): Trim {
    const { edges } = this.brep;
    // Loose faces may have two vertices where two edges meet.
    const joined = new Map<number, number>();
    for (const { coedges } of loops) {
      for (const [at, { edge, reversed }] of coedges.entries()) {
        const next = coedges[(at + 1) % coedges.length];
        const [end, start] = [edges[edge].vertices[reversed ? 0 : 1], edges[next.edge].vertices[next.reversed ? 1 : 0]];
        if (end !== start) joined.set(start, end);
      }
    }
    const real = rims.filter(({ edge, isSeam }) => !isSeam && edges[edge].length > 0);
    const borders = real.map(({ edge, shape, reversed }): Border => {
      const [start, end] = edges[edge].vertices;
      return { shape, reversed, ends: [joined.get(start) ?? start, joined.get(end) ?? end] };
    });
    const isPlainSheet =
      real.length === rims.length &&
      surface.parameters.every(({ period }, axis) => !period && surface.poles[axis].length === 0);
    return new Trim({
      surface,
      sense: this.sense,
      borders,
      straightSpans: this.isFreeform ? FREEFORM_SPANS : this.face.surface.type === 'plane' ? 1 : 2,
      endsBelowTop: isPlainSheet || !Number.isFinite(surface.parameters[1].breaks[0]),
    });
  }
}
