/**
 * A face as closed outlines in its surface's parameters. By Green's theorem an integral over the face is a line integral,
 * along `around`, of the integral across the other parameter. Seams then need no special care.
 */
import { cross, norm, scale, unit, type Vec3 } from '../../base/vector';
import { breaksBetween, endOf, startOf, unwrapped } from './parameter';
import { GAUSS } from './quadrature';
import type { Region, Uv } from './region';
import type { ParametricSurface } from './surfaces';
import { bridge, type Trace, traceFrom } from './trace';

export interface Outline extends Trace {
  /** 1 or -1: makes the line integral of the other parameter along `around` a positive area. */
  weight: number;
  /** Set on the two that stand for the whole of a closed surface. */
  whole?: boolean;
}

export interface Outlines {
  surface: ParametricSurface;
  /** The parameter that loops may wind round. */
  around: number;
  outlines: Outline[];
}

/** Integrals over a face, with points taken from a hub and the surface's own normal. */
export interface Moments {
  area: number;
  point: Vec3;
  normal: Vec3;
  flux: number;
}

export function boundsOf(polygon: readonly Uv[]): { min: Uv; max: Uv } {
  const min: Uv = [Infinity, Infinity];
  const max: Uv = [-Infinity, -Infinity];
  for (const uv of polygon) {
    for (let axis = 0; axis < 2; axis++) {
      min[axis] = Math.min(min[axis], uv[axis]);
      max[axis] = Math.max(max[axis], uv[axis]);
    }
  }
  return { min, max };
}

/** Goes once along the whole range of `around`, at a fixed value of the other parameter. */
export function parallel({ surface, around }: Outlines, level: number, weight: number): Outline {
  const at = (t: number): Uv => (around === 0 ? [t, level] : [level, t]);
  const { breaks } = surface.parameters[around];
  const outline: Outline = { ...traceFrom(at(breaks[0])), weight };
  for (const t of breaks.slice(1)) bridge(outline, at(t), 1);
  return outline;
}

export function wholeSurface(face: Outlines, weight: number): Outline[] {
  const other = face.surface.parameters[1 - face.around];
  return [parallel(face, startOf(other), -weight), parallel(face, endOf(other), weight)].map((outline) => ({
    ...outline,
    whole: true,
  }));
}

/** The area in parameters between a trace and a level of the other parameter. */
export function areaFrom(trace: Trace, around: number, level: number): number {
  return trace.stations.reduce((sum, { uv, step }) => sum + (uv[1 - around] - level) * step[around], 0);
}

/** Adds the integrals along the other parameter, from `from` to `to`, at a station that stands for a strip of `width`. */
function addStrip(
  sums: Moments,
  { surface, around }: Outlines,
  hub: Vec3,
  level: number,
  from: number,
  to: number,
  width: number,
): void {
  const { point: arms, normal: normals } = sums;
  for (let k = 0; k < GAUSS.length; k++) {
    const t = from + GAUSS[k].node * (to - from);
    const { point, du, dv } = around === 0 ? surface.at(level, t) : surface.at(t, level);
    const normal = cross(du, dv);
    const share = width * GAUSS[k].weight * (to - from);
    const area = share * norm(normal);
    sums.area += area;
    for (let axis = 0; axis < 3; axis++) {
      const arm = point[axis] - hub[axis];
      arms[axis] += arm * area;
      normals[axis] += normal[axis] * share;
      sums.flux += share * arm * normal[axis];
    }
  }
}

export function integrate(face: Outlines, hub: Vec3): Moments {
  const { surface, around, outlines } = face;
  const other = 1 - around;
  const base = outlines.reduce((least, { polygon }) => Math.min(least, boundsOf(polygon).min[other]), Infinity);
  const sums: Moments = { area: 0, point: [0, 0, 0], normal: [0, 0, 0], flux: 0 };
  for (const { stations, weight } of outlines) {
    for (const { uv, step } of stations) {
      if (Math.abs(step[around]) < 1e-13 || uv[other] - base < 1e-13) continue;
      const breaks = breaksBetween(surface.parameters[other], base, uv[other]);
      for (let i = 1; i < breaks.length; i++)
        addStrip(sums, face, hub, uv[around], breaks[i - 1], breaks[i], weight * step[around]);
    }
  }
  return sums;
}

/** Counts the outlines that a ray from the point crosses, in every period. */
function covers({ surface, around, outlines }: Outlines, uv: Uv): boolean {
  const other = 1 - around;
  const { period } = surface.parameters[around];
  const otherPeriod = surface.parameters[other].period;
  const level = uv[around];
  let count = 0;
  for (const { polygon, weight } of outlines) {
    for (let i = 0, before = 0; i < polygon.length; i++) {
      const ahead = polygon[i][around] - level;
      const lap = period ? Math.floor(ahead / period) : ahead >= 0 ? 1 : 0;
      const crossings = lap - before;
      before = lap;
      if (crossings === 0 || i === 0) continue;
      const height = (polygon[i - 1][other] + polygon[i][other]) / 2 - uv[other];
      count += weight * crossings * (otherPeriod ? Math.ceil(height / otherPeriod) : Number(height > 0));
    }
  }
  return count > 0;
}

export function regionOf(face: Outlines, sense: number): Region {
  const { surface, outlines } = face;
  const bounds = outlines.map(({ polygon }) => boundsOf(polygon));
  const min: Uv = [Infinity, Infinity];
  const max: Uv = [-Infinity, -Infinity];
  for (const [axis, parameter] of surface.parameters.entries()) {
    const middles = bounds.map((box) => (box.min[axis] + box.max[axis]) / 2);
    const isBand = axis !== face.around && outlines.some(({ winding }) => winding[face.around] !== 0);
    for (const [i, box] of bounds.entries()) {
      const shift = unwrapped(parameter, middles[i], middles[0]) - middles[i];
      min[axis] = Math.min(min[axis], box.min[axis] + shift);
      max[axis] = Math.max(max[axis], box.max[axis] + shift);
    }
    const goesRound = isBand || max[axis] - min[axis] > parameter.period || outlines.some(({ whole }) => whole);
    if (parameter.period && goesRound) max[axis] = min[axis] + parameter.period;
  }
  return {
    min,
    max,
    contains: (uv) => covers(face, uv),
    at: (uv) => {
      const { point, du, dv } = surface.at(uv[0], uv[1]);
      return { point, normal: scale(unit(cross(du, dv)), sense) };
    },
  };
}
