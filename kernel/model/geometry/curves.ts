import { boxAround, diagonal } from '../../base/box';
import { add, distance, dot, subtract, type Vec3 } from '../../base/vector';
import { ANGLE, breaksBetween, endOf, modulo, type Parameter, respaced, startOf, TURN, within } from './parameter';
import { arcPath, type Circle, type CurveFunction, measurePath, type Path } from './path';
import { steps } from './quadrature';

/** Right-handed unit axes. */
export interface Axes {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;
}

export interface ParametricCurve extends Parameter {
  at: CurveFunction;
  /** Set on a circle, whose parameter is its angle. */
  circle?: Circle;
  /** Of the nearest point. */
  parameterOf(point: Vec3): number;
}

/** Radians between the points of a circle or ellipse. */
export const CONIC_STEP: number = Math.PI / 12;
/** Ends this close, as a share of the whole curve's size, meet. */
export const CLOSURE = 1e-5;
const NEWTON_STEPS = 30;
/** How many of the nearest sample points a search for the nearest point starts from. */
const SEARCH_STARTS = 3;

export const inPlane = ({ x, y }: Axes, a: number, b: number): Vec3 => [
  a * x[0] + b * y[0],
  a * x[1] + b * y[1],
  a * x[2] + b * y[2],
];

export function ellipse(axes: Axes, alongX: number, alongY: number): ParametricCurve {
  return {
    breaks: ANGLE.breaks,
    period: TURN,
    circle: alongX === alongY ? { center: axes.origin, radius: alongX } : undefined,
    at: (t) => {
      const cos = Math.cos(t);
      const sin = Math.sin(t);
      const point = add(axes.origin, inPlane(axes, alongX * cos, alongY * sin));
      return { point, derivative: inPlane(axes, -alongX * sin, alongY * cos) };
    },
    parameterOf: (point) => {
      const offset = subtract(point, axes.origin);
      return Math.atan2(dot(offset, axes.y) / alongY, dot(offset, axes.x) / alongX);
    },
  };
}

/** The nearest few of `items`, nearest first. */
export function nearestOf<T extends { point: Vec3 }>(items: readonly T[], point: Vec3): T[] {
  const best: { item: T; gap: number }[] = [];
  for (const item of items) {
    const gap = distance(item.point, point);
    if (best.length === SEARCH_STARTS && gap >= best[SEARCH_STARTS - 1].gap) continue;
    let at = Math.min(best.length, SEARCH_STARTS - 1);
    for (; at > 0 && gap < best[at - 1].gap; at--) best[at] = best[at - 1];
    best[at] = { item, gap };
  }
  return best.map(({ item }) => item);
}

/** Any curve that is smooth between `breaks`; its nearest points are searched for. */
export function generalCurve(evaluate: CurveFunction, breaks: number[]): ParametricCurve {
  const samples = respaced(breaks, 4 * breaks.length, Infinity).map((t) => ({ t, point: evaluate(t).point }));
  const size = diagonal(boxAround(samples.map(({ point }) => point)));
  const closed = distance(samples[0].point, samples[samples.length - 1].point) < CLOSURE * size;
  const range: Parameter = { breaks, period: closed ? breaks[breaks.length - 1] - breaks[0] : 0 };
  const at: CurveFunction = (t) => evaluate(within(range, t));
  const descend = (start: number, target: Vec3): { t: number; point: Vec3 } => {
    let t = start;
    let here = at(start);
    let stride = 1;
    for (let step = 0; step < NEWTON_STEPS && stride > 1e-3; step++) {
      const move = dot(subtract(target, here.point), here.derivative) / (dot(here.derivative, here.derivative) || 1);
      const next = within(range, t + stride * move);
      const there = at(next);
      if (distance(there.point, here.point) < 1e-11 * size) break;
      if (distance(there.point, target) < distance(here.point, target)) {
        t = next;
        here = there;
      } else stride /= 4;
    }
    return { t, point: here.point };
  };
  const parameterOf = (point: Vec3): number => {
    const ends = nearestOf(samples, point).map(({ t }) => descend(t, point));
    return nearestOf(ends, point)[0].t;
  };
  return { ...range, at, parameterOf };
}

/** Spans in which a spline edge is measured: enough for its length to six digits, few enough to stay quick. */
const SPLINE_SPANS = { fewest: 4, most: 48 };

function rangeOf(curve: ParametricCurve, start: Vec3, end: Vec3, forwards: boolean): [from: number, to: number] {
  const isRing = distance(start, end) === 0;
  if (isRing && !curve.period) return forwards ? [startOf(curve), endOf(curve)] : [endOf(curve), startOf(curve)];
  const [from, to] = [curve.parameterOf(start), curve.parameterOf(end)];
  if (!curve.period) return [from, to];
  const sign = forwards ? 1 : -1;
  const sweep = modulo(sign * (to - from), curve.period);
  return [from, from + sign * (sweep < 1e-9 * curve.period ? curve.period : sweep)];
}

/** The piece of a curve between two points; `forwards` says which way round a closed curve it goes. */
export function pathAlong(curve: ParametricCurve, start: Vec3, end: Vec3, forwards: boolean): Path {
  const [from, to] = rangeOf(curve, start, end, forwards);
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const breaks =
    curve.period === TURN && curve.breaks === ANGLE.breaks
      ? steps(low, high, Math.ceil((high - low) / CONIC_STEP - 1e-6))
      : respaced(breaksBetween(curve, low, high), SPLINE_SPANS.fewest, SPLINE_SPANS.most);
  const measure = (at: CurveFunction, stops: number[]): Path =>
    curve.circle ? arcPath(at, stops, curve.circle) : measurePath(at, stops);
  if (from <= to) return measure(curve.at, breaks);
  const backwards: CurveFunction = (t) => {
    const { point, derivative } = curve.at(-t);
    return { point, derivative: [-derivative[0], -derivative[1], -derivative[2]] };
  };
  return measure(backwards, breaks.map((t) => -t).reverse());
}
