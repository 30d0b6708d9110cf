import { distance, norm } from '../../base/vector';
import type { Coedge } from '../brep/types';
import { parameterRates } from './general-surfaces';
import { modulo, respaced, unwrapped } from './parameter';
import type { Path } from './path';
import { GAUSS } from './quadrature';
import type { Uv } from './region';
import type { ParametricSurface } from './surfaces';

/** A quadrature node of a line integral. */
export interface Station {
  uv: Uv;
  /** The change of parameters that it stands for. */
  step: Uv;
}

/** A loop in a surface's parameters, continuous across any seam. */
export interface Trace {
  stations: Station[];
  /** Ends where it began, or whole periods away. */
  polygon: Uv[];
  /** How often it goes round each parameter. */
  winding: Uv;
  /** The area of the ribbon between the edges and the surface, as far as they lie within `MAX_GAP` of it. */
  ribbon: number;
}

export const traceFrom = (start: Uv): Trace => ({ stations: [], polygon: [start], winding: [0, 0], ribbon: 0 });

/** mm. Exporters leave edges and vertices up to this far from where they belong. Farther off, we have misread them. */
export const MAX_GAP = 0.05;

/** A derivative that has shrunk by this factor from the nearest station to an edge's end marks a pole. */
const POLE_SHRINKAGE = 1e-2;
/** Spans of a straight stretch in parameters; it may go once round the surface. */
const BRIDGE_SPANS = 12;

/** Continues a trace in a straight line. */
export function bridge(trace: Trace, to: Uv, spans = BRIDGE_SPANS): void {
  const from = trace.polygon[trace.polygon.length - 1];
  const change: Uv = [to[0] - from[0], to[1] - from[1]];
  for (let span = 0; span < spans; span++) {
    for (const { node, weight } of GAUSS) {
      const t = (span + node) / spans;
      const share = weight / spans;
      const uv: Uv = [from[0] + t * change[0], from[1] + t * change[1]];
      trace.stations.push({ uv, step: [share * change[0], share * change[1]] });
    }
  }
  trace.polygon.push(to);
}

interface End {
  uv: Uv;
  /** The parameter that means nothing here, if this is a pole. */
  idle?: number;
}

interface Run {
  edge: number;
  start: End;
  stations: Station[];
  end: End;
  ribbon: number;
}

function nearTo({ parameters }: ParametricSurface, uv: Uv, near: Uv): Uv {
  return [unwrapped(parameters[0], uv[0], near[0]), unwrapped(parameters[1], uv[1], near[1])];
}

function endNear(surface: ParametricSurface, path: Path, t: number, near: Uv): End {
  const uv = nearTo(surface, surface.locate(path.at(t).point, near), near);
  if (surface.poles[0].length + surface.poles[1].length === 0) return { uv };
  const [here, there] = [surface.at(...uv), surface.at(...near)];
  if (norm(here.du) < POLE_SHRINKAGE * norm(there.du)) return { uv: [near[0], uv[1]], idle: 0 };
  if (norm(here.dv) < POLE_SHRINKAGE * norm(there.dv)) return { uv: [uv[0], near[1]], idle: 1 };
  return { uv };
}

function follow(surface: ParametricSurface, { edge, reversed }: Coedge, path: Path, fewestSpans: number): Run {
  const breaks = respaced(path.parameters, fewestSpans, Infinity);
  const stations: Station[] = [];
  let last: Uv | undefined;
  let ribbon = 0;
  for (let i = 1; i < breaks.length; i++) {
    const span = breaks[i] - breaks[i - 1];
    for (const { node, weight } of GAUSS) {
      const { point, derivative } = path.at(breaks[i - 1] + node * span);
      const found = surface.locate(point, last);
      last = nearTo(surface, found, last ?? found);
      const frame = surface.at(found[0], found[1]);
      const rates = parameterRates(frame, derivative);
      ribbon += Math.min(MAX_GAP, distance(frame.point, point)) * norm(derivative) * weight * span;
      const share = (reversed ? -weight : weight) * span;
      stations.push({ uv: last, step: [share * rates[0], share * rates[1]] });
    }
  }
  const start = endNear(surface, path, breaks[0], stations[0].uv);
  const end = endNear(surface, path, breaks[breaks.length - 1], stations[stations.length - 1].uv);
  return reversed
    ? { edge, start: end, stations: stations.reverse(), end: start, ribbon }
    : { edge, start, stations, end, ribbon };
}

/** Where the next run starts, in the period that continues from `from`. */
function rejoin(surface: ParametricSurface, sense: number, from: Uv, last: Run, next: Run): Uv {
  const to = nearTo(surface, next.start.uv, from);
  const { idle } = next.start;
  if (idle === undefined || !surface.parameters[idle].period) return to;
  // Round a pole the loop goes the way that keeps the face on its left.
  const { period } = surface.parameters[idle];
  const leavesUpwards = next.stations[0].uv[1 - idle] > next.start.uv[1 - idle];
  const way = sense * (leavesUpwards === (idle === 0) ? 1 : -1);
  to[idle] = from[idle] + way * (last.edge === next.edge ? period : modulo(way * (to[idle] - from[idle]), period));
  return to;
}

/**
 * The same loop as straight stretches between its points. Where a surface narrows to a tip, or an edge runs beyond its
 * border, the rates of the parameters are of no use but the points still are.
 */
export function asChords({ polygon, winding, ribbon }: Trace): Trace {
  const trace = { ...traceFrom(polygon[0]), winding, ribbon };
  for (const corner of polygon.slice(1)) bridge(trace, corner, 1);
  return trace;
}

/** `sense` is 1 if the face's normal is the surface's, else -1. */
export function traceLoop(
  surface: ParametricSurface,
  sense: number,
  coedges: readonly Coedge[],
  paths: readonly Path[],
  fewestSpans: number,
): Trace {
  // An edge of no length lies at a pole, where it has no place in the parameters.
  const real = coedges.filter(({ edge }) => paths[edge].length > 0);
  const runs = (real.length > 0 ? real : coedges).map((coedge) =>
    follow(surface, coedge, paths[coedge.edge], fewestSpans),
  );
  const first = runs[0].start.uv;
  const trace = traceFrom(first);
  let from = first;
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index];
    const du = from[0] - run.start.uv[0];
    const dv = from[1] - run.start.uv[1];
    trace.ribbon += run.ribbon;
    for (const { uv, step } of run.stations) {
      const moved: Uv = [uv[0] + du, uv[1] + dv];
      trace.stations.push({ uv: moved, step });
      trace.polygon.push(moved);
    }
    const end: Uv = [run.end.uv[0] + du, run.end.uv[1] + dv];
    const next = runs[(index + 1) % runs.length];
    trace.polygon.push(end);
    from = rejoin(surface, sense, end, run, next);
    if (Math.abs(from[0] - end[0]) + Math.abs(from[1] - end[1]) > 1e-9)
      bridge(trace, from, next.start.idle === undefined ? 1 : BRIDGE_SPANS);
  }
  trace.winding = surface.parameters.map(({ period }, axis) =>
    period ? Math.round((from[axis] - first[axis]) / period) : 0,
  ) as Uv;
  return trace;
}
