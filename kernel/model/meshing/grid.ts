import { angleBetween, cross, distance, norm } from '../../base/vector';
import { CONIC_STEP } from '../geometry/curves';
import type { SurfaceFrame } from '../geometry/nurbs';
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
/** A surface that winds on and on has many spans, and gets up to this many cells for each. */
const MAX_CELLS_PER_SPAN = 3;
/** Where across the face its bending is probed. */
const PROBE_LINES = [0.02, 0.5, 0.98];
const PROBES_PER_SPAN = 3;

/** Into how many pieces an arc must be cut to turn little and stay within `deflection` of each chord. */
export function piecesOfArc(length: number, turn: number, deflection: number): number {
  return Math.max(turn / CONIC_STEP, Math.sqrt((length * turn) / (8 * deflection)));
}

/** How many cells one line across the face asks for. */
function cellsOnLine(frames: readonly SurfaceFrame[], axis: number, deflection: number): number {
  const normals = frames.map(({ du, dv }) => cross(du, dv));
  const sizes = normals.map(norm);
  let most = 0;
  let total = 0;
  for (let i = 1; i < frames.length; i++) {
    const last = frames[i - 1];
    const frame = frames[i];
    // At a pole the normal is rounding noise.
    const isNoise = !(Math.min(sizes[i - 1], sizes[i]) > 1e-4 * Math.max(sizes[i - 1], sizes[i]));
    const twist = isNoise ? 0 : angleBetween(normals[i - 1], normals[i]);
    const bend = axis === 0 ? angleBetween(last.du, frame.du) : angleBetween(last.dv, frame.dv);
    const pieces = piecesOfArc(distance(last.point, frame.point), Math.max(bend, twist), deflection);
    most = Math.max(most, pieces);
    total += pieces;
  }
  // Cells are equal, so the tightest bend counts, but one crease must not multiply them.
  return Math.min((frames.length - 1) * most, 3 * total);
}

function cellCount(surface: ParametricSurface, { min, max }: Region, axis: number, deflection: number): number {
  const breaks = breaksBetween(surface.parameters[axis], min[axis], max[axis]).length;
  const stops = steps(min[axis], max[axis], PROBES_PER_SPAN * breaks);
  const needs = PROBE_LINES.map((share) => {
    const level = min[1 - axis] + share * (max[1 - axis] - min[1 - axis]);
    const frames = stops.map((t) => (axis === 0 ? surface.at(t, level) : surface.at(level, t)));
    return cellsOnLine(frames, axis, deflection);
  });
  const most = Math.max(MAX_CELLS, MAX_CELLS_PER_SPAN * breaks);
  return Math.min(most, Math.ceil(Math.max(...needs) - 1e-3)) || 1;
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
