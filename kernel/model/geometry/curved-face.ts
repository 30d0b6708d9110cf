import { sum } from '../../base/collections';
import { add, addScaled, distance, dot, scale, type Vec3 } from '../../base/vector';
import type { Coedge, Loop, Surface } from '../brep/types';
import { areaFrom, boundsOf, integrate, type Moments, type Outlines, parallel, regionOf, wholeSurface } from './green';
import {
  type Boundary,
  EDGE_GAP,
  type LoopExtent,
  type MeasuredFace,
  reverseLoop,
  type SettledLoops,
  settleLoops,
} from './loops';
import { surveyFace, vectorArea } from './outline';
import type { Path } from './path';
import type { ParametricSurface } from './surfaces';
import { asChords, MAX_GAP, type Trace, traceLoop } from './trace';

/** A straight edge may cross a freeform surface's parameters unevenly, so it is traced in this many spans at least. */
const FREEFORM_SPANS = 6;
/** Spans of each edge of a face that failed its check, and is traced again as chords. */
const CHORD_SPANS = 24;
/** As a share of the area: how far the normal's integral over the face may be from the same integral along its edges. */
const STOKES_TOLERANCE = 0.02;

const lengthOf = ({ coedges }: Pick<Loop, 'coedges'>, paths: readonly Path[]): number =>
  coedges.reduce((sum, { edge }) => sum + paths[edge].length, 0);

/** The pole at which a face ends whose rims wind `winding` times in all: below an upper rim, above a lower one. */
function poleFor({ surface, around }: Outlines, winding: number): number | undefined {
  return surface.poles[1 - around].at(winding > 0 ? 0 : -1);
}

function extentsOf(face: Outlines, traces: readonly Trace[], weight: number): LoopExtent[] {
  const { around, surface } = face;
  const winding = weight * traces.reduce((sum, trace) => sum + trace.winding[around], 0);
  const level = (winding !== 0 ? poleFor(face, winding) : undefined) ?? traces[0].polygon[0][1 - around];
  return traces.map((trace) => {
    const { min, max } = boundsOf(trace.polygon);
    // Along a closed parameter no loop lies apart from another.
    for (const axis of [0, 1]) if (surface.parameters[axis].period) [min[axis], max[axis]] = [-Infinity, Infinity];
    return { area: weight * areaFrom(trace, around, level), winds: trace.winding[around] !== 0, min, max };
  });
}

/** On a closed surface both sides of a loop are faces, so only the neighbours can show that it runs the wrong way. */
function settleOnClosed(
  boundary: Boundary,
  extents: LoopExtent[],
  paths: readonly Path[],
  isSphere: boolean,
): SettledLoops {
  const lengths = boundary.loops.map((coedges) => lengthOf({ coedges }, paths));
  const signs = boundary.loops.map((loop) => (boundary.agreesWithNeighbours(loop) ? 1 : -1));
  const loops = boundary.loops.map((coedges, i) => ({
    // A sphere's poles are ours, so its windings say nothing.
    outer: isSphere ? i === lengths.indexOf(Math.max(...lengths)) : extents[i].winds || signs[i] * extents[i].area > 0,
    coedges: signs[i] > 0 ? coedges : reverseLoop(coedges),
  }));
  return { loops, signs, sense: boundary.sense };
}

/** Closes the outlines at a pole, and on a closed surface adds the whole where the loops only cut pieces from it. */
function completeAndIntegrate(face: Outlines, hub: Vec3): Moments {
  const { outlines, around, surface } = face;
  const winding = outlines.reduce((sum, outline) => sum + outline.weight * outline.winding[around], 0);
  const pole = poleFor(face, winding);
  if (winding !== 0 && pole !== undefined) outlines.push(parallel(face, pole, -winding));
  if (outlines.length === 0) outlines.push(...wholeSurface(face, 1));
  const moments = integrate(face, hub);
  if (!surface.closed) return moments;
  const whole = integrate({ ...face, outlines: wholeSurface(face, 1) }, hub).area;
  const share = moments.area / whole;
  if (share > 1e-10 && share < 1 + STOKES_TOLERANCE) return moments;
  outlines.push(...wholeSurface(face, Math.floor(1 - share + 1e-10)));
  return integrate(face, hub);
}

/** The two rims of a band must wind opposite ways. Gives the one to reverse if they do not, else -1. */
function strayRim(boundary: Boundary, traces: readonly Trace[]): number {
  const rims = traces.flatMap(({ winding }, index) => (winding[0] || winding[1] ? [index] : []));
  if (rims.length !== 2 || traces[rims[0]].winding.some((turns, axis) => turns !== traces[rims[1]].winding[axis]))
    return -1;
  return boundary.agreesWithNeighbours(boundary.loops[rims[0]]) ? rims[1] : rims[0];
}

/** Two rims that a seam joins in one loop wind twice if one runs the wrong way, which its vertex cannot show. */
function withRimsMended({ agreesWithNeighbours }: Boundary, loop: readonly Coedge[], paths: readonly Path[]): Coedge[] {
  return loop.map((coedge) => {
    const { points } = paths[coedge.edge];
    const isRing = distance(points[0], points[points.length - 1]) < EDGE_GAP;
    return isRing && !agreesWithNeighbours([coedge]) ? reverseLoop([coedge])[0] : coedge;
  });
}

const windsTwice = ({ winding }: Trace): boolean => winding.some((turns) => Math.abs(turns) === 2);

/** How much area the gaps between the ends of a loop's edges can hide from `vectorArea`. */
function areaOfGaps({ coedges }: Loop, paths: readonly Path[]): number {
  const endOf = ({ edge, reversed }: Coedge, last: boolean): Vec3 =>
    paths[edge].points[reversed === last ? 0 : paths[edge].points.length - 1];
  const hub = paths[coedges[0].edge].points[0];
  return coedges.reduce((area, coedge, i) => {
    const end = endOf(coedge, true);
    const gap = distance(end, endOf(coedges[(i + 1) % coedges.length], false));
    return area + (Math.min(MAX_GAP, gap) * distance(end, hub)) / 2;
  }, 0);
}

/** Loops may wind round this parameter. If neither is forced, it is the one that leaves fewer spans to integrate across. */
function aroundOf({ poles, parameters }: ParametricSurface, traces: readonly Trace[]): number {
  const windsAlong = (axis: number): boolean => traces.some(({ winding }) => winding[axis] !== 0);
  if (windsAlong(1) || poles[0].length > 0) return 1;
  const isFree = poles[1].length === 0 && !parameters[0].period && !parameters[1].period;
  return isFree && parameters[1].breaks.length > 2 * parameters[0].breaks.length ? 1 : 0;
}

export function measureCurvedFace(
  given: Surface,
  surface: ParametricSurface,
  written: Boundary,
  paths: readonly Path[],
): MeasuredFace {
  const spans = given.type === 'freeform' ? FREEFORM_SPANS : 1;
  const measure = (trace: Tracer): MeasuredFace => measureTraced(given, surface, written, paths, trace);
  const face = measure((loop) => traceLoop(surface, written.sense, loop, paths, spans));
  if (face.trusted) return face;
  const again = measure((loop) => asChords(traceLoop(surface, written.sense, loop, paths, CHORD_SPANS)));
  return again.trusted ? again : face;
}

type Tracer = (loop: Coedge[]) => Trace;

function measureTraced(
  given: Surface,
  surface: ParametricSurface,
  written: Boundary,
  paths: readonly Path[],
  trace: Tracer,
): MeasuredFace {
  const boundary = { ...written, loops: [...written.loops] };
  const traces = boundary.loops.map(trace);
  for (const [index, loop] of written.loops.entries()) {
    if (!windsTwice(traces[index])) continue;
    boundary.loops[index] = withRimsMended(written, loop, paths);
    traces[index] = trace(boundary.loops[index]);
  }
  const stray = surface.closed ? -1 : strayRim(boundary, traces);
  if (stray >= 0) {
    boundary.loops[stray] = reverseLoop(boundary.loops[stray]);
    traces[stray] = trace(boundary.loops[stray]);
  }
  const face: Outlines = { surface, around: aroundOf(surface, traces), outlines: [] };
  const weight = face.around === 0 ? -boundary.sense : boundary.sense;
  const extents = traces.length > 0 ? extentsOf(face, traces, weight) : [];
  const { loops, sense, signs } =
    surface.closed || traces.length === 0
      ? settleOnClosed(boundary, extents, paths, given.type === 'sphere')
      : settleLoops(boundary, extents);
  face.outlines = traces.map((trace, i) => ({ ...trace, weight: weight * signs[i] }));

  const hub = traces.length > 0 ? paths[boundary.loops[0][0].edge].points[0] : surface.at(0, 0).point;
  const moments = completeAndIntegrate(face, hub);
  const { area } = moments;
  const arm = scale(moments.point, 1 / (area || 1));
  const normal = scale(moments.normal, sense);
  const region = regionOf(face, sense);
  const alongEdges = loops.map((loop) => vectorArea(loop, paths)).reduce(add, [0, 0, 0]);
  const perimeter = loops.reduce((sum, loop) => sum + lengthOf(loop, paths), 0);
  const slack =
    EDGE_GAP * perimeter + sum(traces, ({ ribbon }) => ribbon) + sum(loops, (loop) => areaOfGaps(loop, paths));
  return {
    shape: {
      ...surveyFace(given, region, loops, paths),
      loops,
      area,
      centroid: add(hub, arm),
      meanNormal: addScaled([0, 0, 0], normal, 1 / (area || 1)),
    },
    trimmed: { surface, region, sense },
    flux: sense * moments.flux - dot(arm, normal),
    normalAt: (edge) => region.at(surface.locate(paths[edge].midpoint)).normal,
    trusted: area > 0 && distance(normal, alongEdges) <= STOKES_TOLERANCE * area + slack,
  };
}
