import { boxAround, diagonal } from '../../base/box';
import {
  across,
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import { CLOSURE, nearestOf, type ParametricCurve } from './curves';
import type { SurfaceFrame, SurfaceFunction } from './nurbs';
import { ANGLE, breaksBetween, endOf, type Parameter, respaced, startOf, unwrapped, within } from './parameter';
import { type CurveFunction, flatten } from './path';
import type { Uv } from './region';
import type { ParametricSurface } from './surfaces';

/** Spans along each parameter in which a face is integrated: about four digits of its area, at a bounded cost. */
const INTEGRATION_SPANS = { fewest: 4, most: 48 };
/** Spans of the grid from which a search for the nearest point starts. */
const SEARCH_SPANS = { fewest: 10, most: 40 };
/** Radians that a surface may turn within either kind of span. */
const SPAN_TURN = 1.1;
/** For each span between knots. A line that seems to wind more than this is rounding noise. */
const MOST_WOUND_SPANS = 16;
const NEWTON_STEPS = 30;
/** As a share of the surface's size: a search ends when it is this near, or moves this little. */
const SETTLED = 1e-7;
const BISECTIONS = 50;
/** As a share of the surface's size: a search from the last point that ends farther off has lost its way. */
const STRAY = 1e-3;

interface SpanCount {
  fewest: number;
  most: number;
}

interface Located {
  uv: Uv;
  point: Vec3;
}

/** The change of parameters that best moves the point by `move`. */
export function parameterRates({ du, dv }: SurfaceFrame, move: Vec3): Uv {
  const uu = dot(du, du);
  const uv = dot(du, dv);
  const vv = dot(dv, dv);
  const mu = dot(move, du);
  const mv = dot(move, dv);
  const determinant = uu * vv - uv * uv;
  if (determinant > 1e-14 * uu * vv) return [(vv * mu - uv * mv) / determinant, (uu * mv - uv * mu) / determinant];
  return uu > vv ? [mu / uu, 0] : [0, mv / (vv || 1)];
}

function descend(at: SurfaceFunction, parameters: Parameter[], start: Uv, target: Vec3, size: number): Located {
  const alongU = parameters[0];
  const alongV = parameters[1];
  let u = start[0];
  let v = start[1];
  let here = at(u, v);
  let gap = distance(here.point, target);
  for (let step = 0, stride = 1; step < NEWTON_STEPS && stride > 1e-3; step++) {
    const move = subtract(target, here.point);
    const rates = parameterRates(here, move);
    // Against a border, only the other parameter can still help.
    if (!alongU.period && within(alongU, u + rates[0]) === u)
      rates[1] = dot(move, here.dv) / (dot(here.dv, here.dv) || 1);
    else if (!alongV.period && within(alongV, v + rates[1]) === v)
      rates[0] = dot(move, here.du) / (dot(here.du, here.du) || 1);
    const nextU = within(alongU, u + stride * rates[0]);
    const nextV = within(alongV, v + stride * rates[1]);
    const there = at(nextU, nextV);
    const nextGap = distance(there.point, target);
    const settled = Math.min(nextGap, distance(there.point, here.point)) < SETTLED * size;
    if (nextGap < gap) {
      u = nextU;
      v = nextV;
      here = there;
      gap = nextGap;
    } else stride /= 4;
    if (settled) break;
  }
  return { uv: [u, v], point: here.point };
}

/** The breaks of one parameter, respaced, and then divided wherever the surface winds, as the flank of a thread does. */
function spansAlong(evaluate: SurfaceFunction, breaks: number[][], axis: number, spans: SpanCount): number[] {
  const level = (breaks[1 - axis][0] + breaks[1 - axis][breaks[1 - axis].length - 1]) / 2;
  const middleLine: CurveFunction = (t) => {
    const { point, du, dv } = axis === 0 ? evaluate(t, level) : evaluate(level, t);
    return { point, derivative: axis === 0 ? du : dv };
  };
  const even = respaced(breaks[axis], spans.fewest, spans.most);
  const { parameters } = flatten(middleLine, even, SPAN_TURN);
  return parameters.length <= MOST_WOUND_SPANS * breaks[axis].length ? parameters : even;
}

/** Any surface that is smooth between the breaks of its two parameters; its nearest points are searched for. */
export function generalSurface(evaluate: SurfaceFunction, breaks: [u: number[], v: number[]]): ParametricSurface {
  const [us, vs] = [0, 1].map((axis) => spansAlong(evaluate, breaks, axis, SEARCH_SPANS));
  const rows = us.map((u) => vs.map((v): Located => ({ uv: [u, v], point: evaluate(u, v).point })));
  const grid = rows.flat();
  const size = diagonal(boxAround(grid.map(({ point }) => point)));
  const meet = (a: Located, b: Located): boolean => distance(a.point, b.point) < CLOSURE * size;
  const sides = [
    [rows[0], rows[us.length - 1]],
    [rows.map((row) => row[0]), rows.map((row) => row[vs.length - 1])],
  ];
  const poles = sides.map((ends, axis) =>
    ends.filter((side) => side.every((point) => meet(point, side[0]))).map((side) => side[0].uv[axis]),
  ) as ParametricSurface['poles'];
  const parameters = sides.map(([first, last], axis): Parameter => {
    // The sides of a sliver meet too, but so does all that lies between them.
    const between = axis === 0 ? rows[us.length >> 1] : rows.map((row) => row[vs.length >> 1]);
    const closes =
      first.every((point, i) => meet(point, last[i])) && first.some((point, i) => !meet(point, between[i]));
    const period = closes ? last[0].uv[axis] - first[0].uv[axis] : 0;
    return { breaks: spansAlong(evaluate, breaks, axis, INTEGRATION_SPANS), period };
  }) as ParametricSurface['parameters'];
  const at: SurfaceFunction = (u, v) => evaluate(within(parameters[0], u), within(parameters[1], v));
  const starts = grid.filter(({ uv }) => !poles[0].includes(uv[0]) && !poles[1].includes(uv[1]));
  return {
    at,
    parameters,
    poles,
    closed:
      [0, 1].every((axis) => parameters[axis].period || poles[axis].length === 2) && parameters.some((p) => p.period),
    locate: (point, near) => {
      const found = near ? [descend(at, parameters, near, point, size)] : [];
      if (near && distance(found[0].point, point) < STRAY * size) return found[0].uv;
      for (const { uv } of nearestOf(starts, point)) found.push(descend(at, parameters, uv, point, size));
      return nearestOf(found, point)[0]?.uv ?? grid[0].uv;
    },
  };
}

/** Reaches just past the points of `border`. */
export function extrusion(curve: ParametricCurve, direction: Vec3, border: readonly Vec3[]): ParametricSurface {
  // Sweeping the curve's shadow across the direction gives the same surface, with v the height along it.
  const at: SurfaceFunction = (u, v) => {
    const { point, derivative } = curve.at(u);
    return {
      point: addScaled(across(point, direction), direction, v),
      du: across(derivative, direction),
      dv: direction,
    };
  };
  const heights = boxAround(border.map((point) => [dot(point, direction), 0, 0]));
  const margin = 0.1 * diagonal(heights);
  return generalSurface(at, [curve.breaks, [heights.min[0] - margin, heights.max[0] + margin]]);
}

/** The ranges of a profile between the places where it crosses the axis. */
function sidesOfAxis(curve: ParametricCurve, radial: (t: number) => Vec3): [from: number, to: number][] {
  const stops = respaced(curve.breaks, SEARCH_SPANS.most, Infinity);
  const widest = stops.map(radial).reduce((best, arm) => (norm(arm) > norm(best) ? arm : best));
  const side = (t: number): boolean => dot(radial(t), widest) > 0;
  const crossings = stops.slice(1).flatMap((end, i) => {
    let [low, high] = [stops[i], end];
    if (side(low) === side(high)) return [];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (side(middle) === side(low)) low = middle;
      else high = middle;
    }
    return norm(radial(low)) < CLOSURE * norm(widest) ? [low] : [];
  });
  const [start, end] = [startOf(curve), endOf(curve)];
  const cuts =
    curve.period && crossings.length > 1 ? [...crossings, crossings[0] + curve.period] : [start, ...crossings, end];
  const sides = cuts.slice(1).map((to, i): [number, number] => [cuts[i], to]);
  return sides.filter(([from, to]) => to - from > CLOSURE * (end - start));
}

/** A profile that crosses the axis sweeps several sheets; the one that `border` lies on is taken. */
export function revolution(
  curve: ParametricCurve,
  origin: Vec3,
  axis: Vec3,
  border: readonly Vec3[],
): ParametricSurface {
  const at: SurfaceFunction = (u, v) => {
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    const turned = (vector: Vec3): Vec3 =>
      addScaled(addScaled(scale(vector, cos), cross(axis, vector), sin), axis, dot(axis, vector) * (1 - cos));
    const { point, derivative } = curve.at(v);
    const offset = turned(subtract(point, origin));
    return { point: add(origin, offset), du: cross(axis, offset), dv: turned(derivative) };
  };
  const sides = sidesOfAxis(curve, (t) => across(subtract(curve.at(t).point, origin), axis));
  if (sides.length < 2) return generalSurface(at, [ANGLE.breaks, curve.breaks]);
  // A face without edges could be any sheet. Exporters start the profile where the face starts.
  const first = startOf(curve) + STRAY * (endOf(curve) - startOf(curve));
  const isFirst = ([from, to]: [number, number]): number =>
    Number(Math.abs(unwrapped(curve, first, (from + to) / 2) - (from + to) / 2) < (to - from) / 2);
  sides.sort((a, b) => isFirst(b) - isFirst(a));
  const sheets = sides.map((side) => generalSurface(at, [ANGLE.breaks, breaksBetween(curve, ...side)]));
  const gaps = sheets.map((sheet) =>
    border.reduce((sum, point) => sum + distance(sheet.at(...sheet.locate(point)).point, point), 0),
  );
  const least = Math.min(...gaps);
  // The two sheets of a turned circle may coincide and face opposite ways, so the loops must settle the sense.
  const twoFaced = gaps.filter((gap) => gap <= least + STRAY * diagonal(boxAround(border)) * border.length).length > 1;
  return { ...(sheets[gaps.indexOf(least)] ?? sheets[0]), closed: false, twoFaced };
}

/** `basis` must be bounded. */
export function offsetSurface(basis: ParametricSurface, offset: number): ParametricSurface {
  const pointAt = (u: number, v: number): Vec3 => {
    const { point, du, dv } = basis.at(u, v);
    return addScaled(point, unit(cross(du, dv)), offset);
  };
  // Differences, towards the middle of the range, save the second derivatives of every kind of basis.
  const stepAt = (parameter: Parameter, t: number): number =>
    1e-7 * (endOf(parameter) - startOf(parameter)) * (2 * t < startOf(parameter) + endOf(parameter) ? 1 : -1);
  const [alongU, alongV] = basis.parameters;
  const at: SurfaceFunction = (u, v) => {
    const [point, hu, hv] = [pointAt(u, v), stepAt(alongU, u), stepAt(alongV, v)];
    const du = scale(subtract(pointAt(u + hu, v), point), 1 / hu);
    return { point, du, dv: scale(subtract(pointAt(u, v + hv), point), 1 / hv) };
  };
  return generalSurface(at, [alongU.breaks, alongV.breaks]);
}
