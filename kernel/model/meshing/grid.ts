import { angleBetween, cross, distance, norm } from '../../base/vector';
import { CONIC_STEP } from '../geometry/curves';
import { breaksBetween } from '../geometry/parameter';
import { steps } from '../geometry/quadrature';
import type { Region } from '../geometry/region';
import type { ParametricSurface } from '../geometry/surfaces';

/** Equal cells along one parameter of a face, each flat enough to be drawn flat. */
export interface GridAxis {
  start: number;
  cell: number;
  cells: number;
  /** Whether the face goes all the way round. */
  wraps: boolean;
  /** Whether the first and the last line are poles. */
  poles: [first: boolean, last: boolean];
}

/** Bounds the triangles of one face, however it curls. */
const MAX_CELLS = 160;
/** Where across the face its bending is probed. */
const PROBE_LINES = [0.02, 0.5, 0.98];
const PROBES_PER_SPAN = 3;

/** Into how many pieces an arc must be cut to turn little and stay within `deflection` of each chord. */
export function piecesOfArc(length: number, turn: number, deflection: number): number {
  return Math.max(turn / CONIC_STEP, Math.sqrt((length * turn) / (8 * deflection)));
}

function cellCount(surface: ParametricSurface, { min, max }: Region, axis: number, deflection: number): number {
  const probes = PROBES_PER_SPAN * breaksBetween(surface.parameters[axis], min[axis], max[axis]).length;
  const needs = PROBE_LINES.map((share) => {
    const level = min[1 - axis] + share * (max[1 - axis] - min[1 - axis]);
    const frames = steps(min[axis], max[axis], probes).map((t) =>
      axis === 0 ? surface.at(t, level) : surface.at(level, t),
    );
    const pieces = frames.slice(1).map((frame, i) => {
      const last = frames[i];
      const normals = [cross(last.du, last.dv), cross(frame.du, frame.dv)];
      // At a pole the normal is rounding noise.
      const twist =
        Math.min(...normals.map(norm)) > 1e-4 * Math.max(...normals.map(norm))
          ? angleBetween(normals[0], normals[1])
          : 0;
      const bend = axis === 0 ? angleBetween(last.du, frame.du) : angleBetween(last.dv, frame.dv);
      return piecesOfArc(distance(last.point, frame.point), Math.max(bend, twist), deflection);
    });
    // Cells are equal, so the tightest bend counts, but one crease must not multiply them.
    return Math.min(probes * Math.max(...pieces), 3 * pieces.reduce((sum, count) => sum + count));
  });
  return Math.min(MAX_CELLS, Math.ceil(Math.max(...needs) - 1e-3)) || 1;
}

export function gridOf(surface: ParametricSurface, region: Region, deflection: number): GridAxis[] {
  return surface.parameters.map(({ period }, axis) => {
    const [start, end] = [region.min[axis], region.max[axis]];
    const cells = Math.max(1, cellCount(surface, region, axis, deflection));
    const isPole = (t: number): boolean =>
      surface.poles[axis].some((pole) => Math.abs(pole - t) < 1e-3 * (end - start));
    const wraps = period > 0 && end - start > period * (1 - 1e-6);
    return { start, cells, cell: (wraps ? period : end - start) / cells, wraps, poles: [isPole(start), isPole(end)] };
  });
}
