import { type Box, boxAround } from '../../base/box';
import { addScaled, angleBetween, cross, norm, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { GAUSS } from './quadrature';

export interface CurvePoint {
  point: Vec3;
  derivative: Vec3;
}

export type CurveFunction = (t: number) => CurvePoint;

export interface Circle {
  center: Vec3;
  radius: number;
}

/** A bounded piece of a curve, measured. */
export interface Path {
  at: CurveFunction;
  /** Set on a line. */
  straight?: boolean;
  /** Set on an arc, whose parameter is its angle. */
  circle?: Circle;
  /** Increasing; the curve is smooth and nearly straight from each to the next. */
  parameters: number[];
  points: Vec3[];
  length: number;
  /** The parameter halfway along. */
  middle: number;
  midpoint: Vec3;
  tangent: Vec3;
  box: Box;
  /** The vector area between the curve and its chord. */
  bulge: Vec3;
}

/** Radians. A hair over 15°, so that a quarter circle takes six steps whatever the rounding. */
const MAX_TURN = (15.0001 * Math.PI) / 180;
/** Halvings of one span; a cusp would otherwise never end. */
const MAX_DEPTH = 8;
const ROOT_STEPS = 12;

/** Halves the spans between `breaks` until the curve turns by at most `maxTurn` in each. */
export function flatten(
  at: CurveFunction,
  breaks: readonly number[],
  maxTurn: number = MAX_TURN,
): { parameters: number[]; stops: CurvePoint[] } {
  const parameters = [breaks[0]];
  const stops = [at(breaks[0])];
  const extend = (to: number, end: CurvePoint, depth: number): void => {
    const start = stops[stops.length - 1];
    const chord = subtract(end.point, start.point);
    const turn = angleBetween(start.derivative, chord) + angleBetween(chord, end.derivative);
    if (depth < MAX_DEPTH && (turn > maxTurn || (depth === 0 && norm(chord) === 0))) {
      const half = (parameters[parameters.length - 1] + to) / 2;
      extend(half, at(half), depth + 1);
      extend(to, end, depth + 1);
    } else {
      parameters.push(to);
      stops.push(end);
    }
  };
  for (const to of breaks.slice(1)) extend(to, at(to), 0);
  return { parameters, stops };
}

function lengthBetween(at: CurveFunction, from: number, to: number): number {
  let sum = 0;
  for (const { node, weight } of GAUSS) sum += weight * norm(at(from + node * (to - from)).derivative);
  return sum * (to - from);
}

function halfway(at: CurveFunction, parameters: number[], lengths: number[], total: number): number {
  let [span, rest] = [0, total / 2];
  while (span < lengths.length - 1 && rest > lengths[span]) rest -= lengths[span++];
  const [from, to] = [parameters[span], parameters[span + 1]];
  let t = from + (to - from) * (rest / lengths[span] || 0);
  for (let step = 0; step < ROOT_STEPS; step++) {
    const excess = lengthBetween(at, from, t) - rest;
    if (Math.abs(excess) <= 1e-12 * total) break;
    t = Math.min(to, Math.max(from, t - excess / (norm(at(t).derivative) || 1)));
  }
  return t;
}

/** Where the curve turns back along an axis, between two of its stops. */
function turningPoints(at: CurveFunction, parameters: number[], stops: CurvePoint[]): Vec3[] {
  const found: Vec3[] = [];
  for (let i = 1; i < stops.length; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const a = stops[i - 1].derivative[axis];
      const b = stops[i].derivative[axis];
      if (a * b >= 0) continue;
      const guess = parameters[i - 1] + ((parameters[i] - parameters[i - 1]) * a) / (a - b);
      const slope = at(guess).derivative[axis];
      const [end, endSlope] = slope * a > 0 ? [parameters[i], b] : [parameters[i - 1], a];
      found.push(at(guess + ((end - guess) * slope) / (slope - endSlope)).point);
    }
  }
  return found;
}

/** Measures a curve that is smooth between the increasing `breaks`. */
export function measurePath(at: CurveFunction, breaks: readonly number[]): Path {
  const { parameters, stops } = flatten(at, breaks);
  const points = stops.map((stop) => stop.point);
  const lengths: number[] = [];
  let bulge: Vec3 = [0, 0, 0];
  for (let i = 1; i < parameters.length; i++) {
    const span = parameters[i] - parameters[i - 1];
    let length = 0;
    for (const { node, weight } of GAUSS) {
      const { point, derivative } = at(parameters[i - 1] + node * span);
      length += weight * span * norm(derivative);
      bulge = addScaled(bulge, cross(subtract(point, points[0]), derivative), (weight * span) / 2);
    }
    lengths.push(length);
  }
  const length = lengths.reduce((sum, part) => sum + part, 0);
  const middle = halfway(at, parameters, lengths, length);
  const { point: midpoint, derivative } = at(middle);
  const box = boxAround([...points, ...turningPoints(at, parameters, stops)]);
  return { at, parameters, points, length, middle, midpoint, tangent: unit(derivative), box, bulge };
}

/** An arc in closed form. `at` runs along `circle` by its angle, and `parameters` are close enough to draw it. */
export function arcPath(at: CurveFunction, parameters: number[], circle: Circle): Path {
  const { center, radius } = circle;
  const sweep = parameters[parameters.length - 1] - parameters[0];
  const middle = parameters[0] + sweep / 2;
  const { point: midpoint, derivative } = at(middle);
  const arm = subtract(midpoint, center);
  const points = parameters.map((t) => at(t).point);
  const box = boxAround([points[0], points[points.length - 1]]);
  for (let axis = 0; axis < 3; axis++) {
    // Along an axis the arc is a cosine, which peaks this far from its middle.
    const peak = Math.abs(Math.atan2(derivative[axis], arm[axis]));
    const reach = Math.sqrt(derivative[axis] ** 2 + arm[axis] ** 2);
    if (peak <= sweep / 2) box.max[axis] = center[axis] + reach;
    if (Math.PI - peak <= sweep / 2) box.min[axis] = center[axis] - reach;
  }
  const bulge = scale(cross(arm, derivative), (sweep - Math.sin(sweep)) / 2);
  const tangent = unit(derivative);
  return { at, circle, parameters, points, length: radius * sweep, middle, midpoint, tangent, box, bulge };
}

/** The straight path from `start` at parameter 0 to `end` at 1. */
export function straightPath(start: Vec3, end: Vec3): Path {
  const derivative = subtract(end, start);
  return {
    at: (t) => ({ point: addScaled(start, derivative, t), derivative }),
    straight: true,
    parameters: [0, 1],
    points: [start, end],
    length: norm(derivative),
    middle: 0.5,
    midpoint: addScaled(start, derivative, 0.5),
    tangent: unit(derivative),
    box: boxAround([start, end]),
    bulge: [0, 0, 0],
  };
}
