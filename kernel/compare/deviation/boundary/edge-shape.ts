/** The exact curve of an edge, and its nearest point. */
import { type Box, boxAround } from '../../../base/box';
import { across, addScaled, cross, distance, dot, negate, subtract, unit, type Vec3 } from '../../../base/vector';
import type { Edge } from '../../../model/brep/types';
import { ellipse } from '../../../model/geometry/curves';
import type { CurveFunction, CurvePoint, Path } from '../../../model/geometry/path';
import { steps } from '../../../model/geometry/quadrature';
import { padded } from './box-tree';

export type CurveSource = Pick<Path, 'at' | 'parameters' | 'straight'>;

export interface EdgePoint {
  t: number;
  point: Vec3;
  distance: number;
}

/** Radians between the stops of a circle. */
const ARC_STEP = Math.PI / 6;
/** Of its chord: how far a span can bulge. A span of 30° bulges by 0.066. */
const BULGE = 0.07;
const ROOT_STEPS = 12;
/** mm along the curve. */
const SETTLED = 1e-6;

function polyline(points: readonly Vec3[]): CurveSource {
  const at: CurveFunction = (t) => {
    const span = Math.max(0, Math.min(points.length - 2, Math.floor(t)));
    const derivative = subtract(points[span + 1], points[span]);
    return { point: addScaled(points[span], derivative, t - span), derivative };
  };
  return { at, parameters: [...points.keys()], straight: points.length === 2 };
}

/** As much as the B-rep knows: exact for a line or a circle, and otherwise the polyline of its points. */
export function describedCurve({ curve, points, length }: Edge): CurveSource {
  if (curve.type === 'line' || points.length < 2) return polyline([points[0], points[points.length - 1]]);
  if (curve.type !== 'circle') return polyline(points);
  const x = unit(across(subtract(points[0], curve.center), curve.axis));
  const left = cross(curve.axis, x);
  const y = dot(left, subtract(points[1], points[0])) < 0 ? negate(left) : left;
  const { at } = ellipse({ origin: curve.center, x, y, z: cross(x, y) }, curve.radius, curve.radius);
  const sweep = length / curve.radius;
  return { at, parameters: steps(0, sweep, Math.max(1, Math.ceil(sweep / ARC_STEP - 1e-6))) };
}

/** How fast the squared distance from `target` grows along the curve, halved. */
const recession = ({ point, derivative }: CurvePoint, target: Vec3): number =>
  (point[0] - target[0]) * derivative[0] +
  (point[1] - target[1]) * derivative[1] +
  (point[2] - target[2]) * derivative[2];

export class EdgeShape {
  readonly at: CurveFunction;
  readonly parameters: number[];
  readonly straight: boolean;
  readonly stops: CurvePoint[];
  readonly box: Box;
  private readonly chords: number[];

  constructor({ at, parameters, straight = false }: CurveSource) {
    this.at = at;
    this.parameters = parameters;
    this.straight = straight;
    this.stops = parameters.map((t) => at(t));
    this.chords = this.stops.slice(1).map((stop, i) => distance(stop.point, this.stops[i].point));
    const bulge = straight ? 0 : BULGE * this.chords.reduce((most, chord) => Math.max(most, chord), 0);
    this.box = padded(boxAround(this.stops.map(({ point }) => point)), bulge);
  }

  /** Null if no point is nearer than `reach`. */
  nearest(target: Vec3, reach: number): EdgePoint | null {
    const { stops, parameters, chords } = this;
    let found: EdgePoint | null = null;
    let least = reach;
    if (this.straight && stops.length === 2) return this.nearestOnSegment(target, reach);
    const gaps = stops.map(({ point }) => distance(point, target));
    for (let i = 0; i < stops.length; i++) {
      if (!(gaps[i] < least)) continue;
      least = gaps[i];
      found = { t: parameters[i], point: stops[i].point, distance: least };
    }
    for (let i = 0; i < chords.length; i++) {
      if ((gaps[i] + gaps[i + 1] - (1 + BULGE) * chords[i]) / 2 >= least) continue;
      const inner = this.footOnSpan(i, target);
      if (!inner || !(inner.distance < least)) continue;
      least = inner.distance;
      found = inner;
    }
    return found;
  }

  private nearestOnSegment(target: Vec3, reach: number): EdgePoint | null {
    const [start, end] = [this.stops[0], this.stops[1]];
    const falling = recession(start, target);
    const share = Math.min(1, Math.max(0, falling / (falling - recession(end, target)) || 0));
    const span = share * (this.parameters[1] - this.parameters[0]);
    const point = addScaled(start.point, start.derivative, span);
    const gap = distance(point, target);
    return gap < reach ? { t: this.parameters[0] + span, point, distance: gap } : null;
  }

  /** Regula falsi, which unlike Newton's method does not overshoot from a far point. */
  private footOnSpan(span: number, target: Vec3): EdgePoint | null {
    let [low, high] = [this.parameters[span], this.parameters[span + 1]];
    let [falling, rising] = [recession(this.stops[span], target), recession(this.stops[span + 1], target)];
    if (!(falling < 0 && rising > 0)) return null;
    let [t, point] = [low, this.stops[span].point];
    for (let step = 0; step < ROOT_STEPS; step++) {
      t = low + ((high - low) * falling) / (falling - rising);
      const here = this.at(t);
      const rate = recession(here, target);
      point = here.point;
      if (rate * rate <= SETTLED * SETTLED * dot(here.derivative, here.derivative)) break;
      // The end that stays is weakened (Anderson and Björck), or it would never move.
      const weakening = Math.max(0.1, 1 - rate / (rate < 0 ? falling : rising));
      if (rate < 0) [low, falling, rising] = [t, rate, rising * weakening];
      else [high, rising, falling] = [t, rate, falling * weakening];
    }
    return { t, point, distance: distance(point, target) };
  }
}
