/** The untrimmed surface under a face, and the feet of perpendiculars on it. */
import { addScaled, angleBetween, cross, distance, dot, norm, subtract, type Vec3 } from '../../../base/vector';
import type { Surface } from '../../../model/brep/types';
import { inPlane } from '../../../model/geometry/curves';
import { parameterRates } from '../../../model/geometry/general-surfaces';
import type { SurfaceFrame } from '../../../model/geometry/nurbs';
import { breaksBetween, respaced, UNBOUNDED, within } from '../../../model/geometry/parameter';
import type { Uv } from '../../../model/geometry/region';
import { axesAround, cone, cylinder, type ParametricSurface, sphere, torus } from '../../../model/geometry/surfaces';

export interface Foot {
  uv: Uv;
  frame: SurfaceFrame;
  distance: number;
}

type Bounds = { min: Uv; max: Uv };

function plane(origin: Vec3, normal: Vec3): ParametricSurface {
  const axes = axesAround(origin, normal);
  return {
    parameters: [UNBOUNDED, UNBOUNDED],
    poles: [[], []],
    closed: false,
    at: (u, v) => ({ point: addScaled(origin, inPlane(axes, u, v), 1), du: axes.x, dv: axes.y }),
    locate: (point) => {
      const offset = subtract(point, origin);
      return [dot(offset, axes.x), dot(offset, axes.y)];
    },
  };
}

/** Its normal points away from the axis or centre. `border` gives points of the face's edges. */
export function analyticSurface(surface: Surface, border: () => Vec3[]): ParametricSurface | undefined {
  switch (surface.type) {
    case 'plane':
      return plane(surface.origin, surface.normal);
    case 'cylinder':
      return cylinder(axesAround(surface.origin, surface.axis), surface.radius);
    case 'cone':
      return cone(surface.apex, surface.axis, surface.halfAngle);
    case 'sphere':
      return sphere(surface.center, surface.radius, border());
    case 'torus':
      return torus(axesAround(surface.center, surface.axis), surface.majorRadius, surface.minorRadius);
    case 'freeform':
      return undefined;
  }
}

/** The distance from the whole surface, without the cost of its foot. It is a lower bound only, near a cone's apex. */
export function distanceFromSurface(surface: Surface): (point: Vec3) => number {
  if (surface.type === 'freeform') return () => 0;
  if (surface.type === 'sphere') return (point) => Math.abs(distance(point, surface.center) - surface.radius);
  const [x, y, z] = 'origin' in surface ? surface.origin : 'apex' in surface ? surface.apex : surface.center;
  const [i, j, k] = surface.type === 'plane' ? surface.normal : surface.axis;
  const heightOf = (point: Vec3): number => (point[0] - x) * i + (point[1] - y) * j + (point[2] - z) * k;
  const radiusOf = (point: Vec3, height: number): number =>
    Math.sqrt((point[0] - x - height * i) ** 2 + (point[1] - y - height * j) ** 2 + (point[2] - z - height * k) ** 2);
  if (surface.type === 'plane') return (point) => Math.abs(heightOf(point));
  if (surface.type === 'torus') {
    const { majorRadius, minorRadius } = surface;
    return (point) => {
      const height = heightOf(point);
      return Math.abs(Math.sqrt((radiusOf(point, height) - majorRadius) ** 2 + height ** 2) - minorRadius);
    };
  }
  const [radius, angle] = surface.type === 'cylinder' ? [surface.radius, 0] : [0, surface.halfAngle];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (point) => {
    const height = heightOf(point);
    return Math.abs((radiusOf(point, height) - radius) * cos - height * sin);
  };
}

export function analyticFoot(surface: ParametricSurface, target: Vec3): Foot {
  const uv = surface.locate(target);
  uv[1] = within(surface.parameters[1], uv[1]);
  const frame = surface.at(uv[0], uv[1]);
  return { uv, frame, distance: distance(frame.point, target) };
}

const DESCENT_STEPS = 24;
/** A descent ends when the next move is this short, in mm or as a share of the distance. */
const SETTLED = { length: 1e-6, share: 1e-3 };

/** The foot on a freeform surface that is reached downhill from `start`. */
export function descendTo(surface: ParametricSurface, start: Uv, target: Vec3): Foot {
  const [alongU, alongV] = surface.parameters;
  const footAt = (u: number, v: number): Foot => {
    const frame = surface.at(u, v);
    return { uv: [u, v], frame, distance: distance(frame.point, target) };
  };
  let here = footAt(within(alongU, start[0]), within(alongV, start[1]));
  for (let step = 0, stride = 1; step < DESCENT_STEPS; step++) {
    const { uv, frame } = here;
    const wanted = subtract(target, frame.point);
    let [du, dv] = parameterRates(frame, wanted);
    const isStuckInU = !alongU.period && within(alongU, uv[0] + du) === uv[0];
    const isStuckInV = !alongV.period && within(alongV, uv[1] + dv) === uv[1];
    if (isStuckInU) [du, dv] = [0, dot(wanted, frame.dv) / (dot(frame.dv, frame.dv) || 1)];
    else if (isStuckInV) [du, dv] = [dot(wanted, frame.du) / (dot(frame.du, frame.du) || 1), 0];
    const gainAt = (there: SurfaceFrame): number => {
      const rest = subtract(target, there.point);
      return du * dot(rest, there.du) + dv * dot(rest, there.dv);
    };
    const gain = gainAt(frame);
    if (!(Math.sqrt(gain) > Math.max(SETTLED.length, SETTLED.share * here.distance))) break;
    const next = footAt(within(alongU, uv[0] + stride * du), within(alongV, uv[1] + stride * dv));
    if (distance(next.frame.point, frame.point) < SETTLED.length) break;
    // From a far point the surface's bending makes the plain step too long or too short; the secant tells by how much.
    const spent = 1 - gainAt(next.frame) / gain;
    const better = next.distance < here.distance;
    stride *= Math.min(better ? 3 : 0.5, spent > 0 ? Math.max(0.1, 1 / spent) : 3);
    if (better) here = next;
  }
  return here;
}

/** Radians that the surface may turn between two lines of a net. */
const NET_TURN = 0.55;
const NET_DEPTH = 4;
const PROBE_LEVELS = [0.1, 0.5, 0.9];

/** Values of one parameter between which the surface is nearly flat. */
export function netLines(surface: ParametricSurface, { min, max }: Bounds, axis: number, fewest: number): number[] {
  const levels = PROBE_LEVELS.map((share) => min[1 - axis] + share * (max[1 - axis] - min[1 - axis]));
  const framesAt = (t: number): SurfaceFrame[] =>
    levels.map((level) => (axis === 0 ? surface.at(t, level) : surface.at(level, t)));
  const breaks = respaced(breaksBetween(surface.parameters[axis], min[axis], max[axis]), fewest, Infinity);
  const lines = [breaks[0]];
  let last = framesAt(breaks[0]);
  const extend = (t: number, frames: SurfaceFrame[], depth: number): void => {
    const bends = frames.some((frame, i) => {
      const chord = subtract(frame.point, last[i].point);
      const [from, to] = axis === 0 ? [last[i].du, frame.du] : [last[i].dv, frame.dv];
      return norm(cross(from, to)) > 0 && angleBetween(from, chord) + angleBetween(chord, to) > NET_TURN;
    });
    if (bends && depth < NET_DEPTH) {
      const half = (lines[lines.length - 1] + t) / 2;
      extend(half, framesAt(half), depth + 1);
      extend(t, frames, depth + 1);
    } else {
      lines.push(t);
      last = frames;
    }
  };
  for (const t of breaks.slice(1)) extend(t, framesAt(t), 0);
  return lines;
}

/** A freeform surface may come near a point in several places; this many are tried. */
const MOST_STARTS = 4;

/** Points over a freeform face, from which the descents to its feet start. */
export class Net {
  readonly lines: [us: number[], vs: number[]];
  private readonly points: Vec3[];
  /** How far from each point the surface reaches before another point takes over. */
  private readonly radii: number[];
  private readonly gaps: Float64Array;

  constructor(
    private readonly surface: ParametricSurface,
    bounds: Bounds,
  ) {
    this.lines = [netLines(surface, bounds, 0, 3), netLines(surface, bounds, 1, 3)];
    const [us, vs] = this.lines;
    const points = us.flatMap((u) => vs.map((v) => surface.at(u, v).point));
    const longest = (at: number, step: number, place: number, count: number): number =>
      Math.max(
        place > 0 ? distance(points[at], points[at - step]) : 0,
        place < count - 1 ? distance(points[at], points[at + step]) : 0,
      );
    this.points = points;
    this.radii = points.map(
      (_, at) =>
        0.6 *
        (longest(at, vs.length, Math.floor(at / vs.length), us.length) + longest(at, 1, at % vs.length, vs.length)),
    );
    this.gaps = new Float64Array(points.length);
  }

  /** The places from which a foot nearer than `reach` may be found, likeliest first. */
  starts(target: Vec3, reach: number): { uv: Uv; least: number }[] {
    const { points, radii, gaps } = this;
    const [us, vs] = this.lines;
    const columns = vs.length;
    let mayReach = false;
    for (let at = 0; at < points.length; at++) {
      gaps[at] = distance(points[at], target);
      mayReach ||= gaps[at] - radii[at] < reach;
    }
    if (!mayReach) return [];
    const hollows: number[] = [];
    for (let at = 0; at < points.length; at++) {
      const [gap, column] = [gaps[at], at % columns];
      if ((column > 0 && gaps[at - 1] <= gap) || (column < columns - 1 && gaps[at + 1] < gap)) continue;
      if ((at >= columns && gaps[at - columns] <= gap) || (at + columns < gaps.length && gaps[at + columns] < gap))
        continue;
      hollows.push(at);
    }
    return hollows
      .sort((a, b) => gaps[a] - gaps[b])
      .slice(0, MOST_STARTS)
      .map((at, rank) => ({
        uv: this.offPoles(us[Math.floor(at / columns)], vs[at % columns], target),
        least: rank === 0 ? 0 : gaps[at] - 2 * radii[at],
      }));
  }

  /** No descent can turn on a pole, so it starts a little way off, on the side towards the target. */
  private offPoles(u: number, v: number, target: Vec3): Uv {
    const uv: Uv = [u, v];
    const axis = this.surface.poles.findIndex((poles, at) => poles.some((pole) => Math.abs(pole - uv[at]) < 1e-9));
    if (axis < 0) return uv;
    const lines = this.lines[axis];
    const level = 0.7 * uv[axis] + 0.3 * (uv[axis] < lines[1] ? lines[1] : lines[lines.length - 2]);
    const ring = this.lines[1 - axis].map((t): Uv => (axis === 0 ? [level, t] : [t, level]));
    const gaps = ring.map((place) => distance(this.surface.at(place[0], place[1]).point, target));
    return ring[gaps.indexOf(Math.min(...gaps))] ?? uv;
  }
}
