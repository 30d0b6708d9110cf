/**
 * A face as closed outlines in its surface's parameters. By Green's theorem an integral over the face is a line integral,
 * along `around`, of the integral across the other parameter. Seams then need no special care.
 */
import { addScaled, cross, dot, norm, scale, subtract, unit, type Vec3 } from '../../base/vector';
import { breaksBetween, endOf, startOf, unwrapped } from './parameter';
import { GAUSS } from './quadrature';
import type { Region, Uv } from './region';
import type { ParametricSurface } from './surfaces';
import { bridge, type Trace } from './trace';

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
  const outline: Outline = { stations: [], polygon: [at(breaks[0])], winding: [0, 0], weight };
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

export function integrate({ surface, around, outlines }: Outlines, hub: Vec3): Moments {
  const other = 1 - around;
  const base = boundsOf(outlines.flatMap(({ polygon }) => polygon)).min[other];
  const sums: Moments = { area: 0, point: [0, 0, 0], normal: [0, 0, 0], flux: 0 };
  for (const { stations, weight } of outlines) {
    for (const { uv, step } of stations) {
      if (Math.abs(step[around]) < 1e-13 || uv[other] - base < 1e-13) continue;
      const breaks = breaksBetween(surface.parameters[other], base, uv[other]);
      for (let i = 1; i < breaks.length; i++) {
        const span = breaks[i] - breaks[i - 1];
        for (const gauss of GAUSS) {
          const t = breaks[i - 1] + gauss.node * span;
          const { point, du, dv } = around === 0 ? surface.at(uv[0], t) : surface.at(t, uv[1]);
          const [arm, normal] = [subtract(point, hub), cross(du, dv)];
          const share = weight * step[around] * gauss.weight * span;
          const area = share * norm(normal);
          sums.area += area;
          sums.point = addScaled(sums.point, arm, area);
          sums.normal = addScaled(sums.normal, normal, share);
          sums.flux += share * dot(arm, normal);
        }
      }
    }
  }
  return sums;
}

/** Counts the outlines that a ray from the point crosses, in every period. */
function covers({ surface, around, outlines }: Outlines, uv: Uv): boolean {
  const other = 1 - around;
  const [period, otherPeriod] = [surface.parameters[around].period, surface.parameters[other].period];
  const lap = (t: number): number => (period ? Math.floor((t - uv[around]) / period) : Number(t >= uv[around]));
  let count = 0;
  for (const { polygon, weight } of outlines) {
    for (let i = 1, before = lap(polygon[0][around]); i < polygon.length; i++) {
      const crossings = lap(polygon[i][around]) - before;
      if (crossings === 0) continue;
      before += crossings;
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
    at: ([u, v]) => {
      const { point, du, dv } = surface.at(u, v);
      return { point, normal: scale(unit(cross(du, dv)), sense) };
    },
  };
}
