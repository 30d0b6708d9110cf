/** The few ways to lay one part over the other that deserve a full match. */

import { best, compareNumbers, ratio, runsOf, sum } from '../../../base/collections';
import type { Pair } from '../../../base/pair';
import {
  column,
  compose,
  fromColumns,
  invert,
  type Mat4,
  rotationAngle,
  scaleOf,
  scaling,
  transformDirection,
  transformPoint,
  transformVector,
  translation,
} from '../../../base/transform';
import { distance, subtract, unit, type Vec3 } from '../../../base/vector';
import { AXES, perAxis } from '../../../model/brep/bounds';
import type { Patch } from '../../../model/patches/graph';
import { axisOf } from '../../../model/patches/surfaces';
import { toleranceAt } from '../../../model/patches/tolerances';
import { mainFrame } from '../scene/directions';
import type { Part } from '../scene/part';
import { SLIGHT_TURN } from '../thresholds';
import { type Fit, fitOf, probesOf } from './probes';
import { candidateTurns, sameTurn } from './rotations';

export interface Pose {
  /** Lays the after part onto the before part. */
  transform: Mat4;
  /** Radians from the expected direction. */
  turned: number;
  /** Whether it is the expected pose itself. */
  expected: boolean;
  /** Set on a pose that is tried only to lend its quality to another. */
  standsFor?: Pose;
}

/** In `Fit.score`: an expected pose this good ends the search. */
const CONVINCING = 0.995;
/** In `Fit.score`: what another rotation must gain on the expected one to be tried. */
const LEAST_GAIN = 0.04;
/** In `Fit.score`: rotations this close to the best are too close to call without a full match. */
const CONTENDER = 0.05;
/** The full matches of all contenders together handle about this many patches. */
const PATCH_BUDGET = 1500;
const CONTENDERS = { least: 2, most: 8 };
/** As a cosine: a direction this close to an axis, or to square with it, measures along that axis. */
const ALONG = 1e-6;

const turnOf = (m: Mat4): Mat4 => fromColumns(unit(column(m, 0)), unit(column(m, 1)), unit(column(m, 2)), [0, 0, 0]);

interface Vote {
  offset: number;
  weight: number;
}

/** For each axis of the working frame, how far the found patches say that the after part must still shift. */
function shiftVotes(parts: Pair<Part>, found: Pair<Patch>[], start: Mat4): Vote[][] {
  const frame = mainFrame(parts.before);
  const toWork = compose(frame, start);
  const votes: Vote[][] = [[], [], []];
  for (const { before, after } of found) {
    // Holes move within a part more often than its walls move round them.
    const weight = (before.kind === 'plane' ? 2 : 1) * (1 + Math.sqrt(before.area) / parts.before.radius);
    const offsetOf = (a: Vec3, b: Vec3): Vec3 => subtract(transformPoint(frame, a), transformPoint(toWork, b));
    const alike = ratio(before.area, after.area * scaleOf(start) ** 2) > 1 - before.slack;
    const [a, b] = [before.surface, after.surface];
    const offset =
      a.type === 'cylinder' && b.type === 'cylinder' && !alike
        ? offsetOf(a.origin, b.origin)
        : offsetOf(before.centroid, after.centroid);
    const direction = transformDirection(frame, axisOf(a) ?? [0, 0, 0]);
    for (const axis of AXES) {
      const along = Math.abs(direction[axis]);
      const measures = a.type === 'plane' ? along > 1 - ALONG : a.type === 'cylinder' && along < ALONG;
      if (measures || alike) votes[axis].push({ offset: offset[axis], weight: measures ? weight : weight / 4 });
    }
  }
  return votes;
}

/** Adds to `start` the shift that leaves the most in place. With `stay`, none is added where something stays without. */
function withShift(parts: Pair<Part>, fit: Fit, start: Mat4, stay: boolean): Mat4 {
  const frame = mainFrame(parts.before);
  const tolerance = toleranceAt(3 * parts.before.radius);
  const centres = transformVector(frame, subtract(parts.before.centre, transformPoint(start, parts.after.centre)));
  const votes = shiftVotes(parts, fit.found, start);
  const shift = perAxis((axis) => {
    const offsets = votes[axis].map((vote) => vote.offset);
    const runs = runsOf(
      votes[axis],
      (vote) => vote.offset,
      () => tolerance,
    );
    const weightOf = (run: Vote[]): number => sum(run, (vote) => vote.weight);
    const run = best(
      runs,
      (each) => weightOf(each) - (1e-3 * Math.abs(each[0].offset - centres[axis])) / parts.before.radius,
    );
    const offset = run ? run[run.length >> 1].offset : centres[axis];
    const straddles = Math.min(...offsets) <= tolerance && Math.max(...offsets) >= -tolerance;
    // A stray pair on the other side of zero does not outvote a part that plainly moved as a whole.
    const unanimous =
      run && weightOf(run) > 0.75 * weightOf(votes[axis]) && offsets.every((each) => Math.abs(each) > tolerance);
    return stay && (Math.abs(offset) <= tolerance || (straddles && !unanimous)) ? 0 : offset;
  });
  return compose(translation(transformVector(invert(frame), shift)), start);
}

/**
 * `expected` are the poses that the files suggest, most trusted first, all of one scale. The best of them comes first
 * in the result, unless it is hopeless. `known` pairs of patches are taken as true.
 */
export function likelyPoses(parts: Pair<Part>, expected: Mat4[], known: Pair<Patch>[] = []): Pose[] {
  const k = scaleOf(expected[0]);
  const probes = probesOf(parts, k, known);
  const priors = expected.map((start) => ({ start, fit: fitOf(probes, turnOf(start)) }));
  const highest = Math.max(...priors.map(({ fit }) => fit.score));
  const prior = priors.find(({ fit }) => fit.score >= highest - LEAST_GAIN / 2) ?? priors[0];
  const transform = withShift(parts, prior.fit, prior.start, true);
  const unturned: Pose = {
    transform,
    turned: 0,
    expected: distance(column(transform, 3), column(prior.start, 3)) === 0,
  };
  if (prior.fit.score >= CONVINCING) return [unturned];
  const turns = candidateTurns(parts, k).filter((turn) => !sameTurn(turn, prior.fit.turn));
  const turnedBy = (turn: Mat4): number => rotationAngle(compose(invert(prior.fit.turn), turn));
  const poseOf = (fit: Fit): Pose => ({
    transform: withShift(parts, fit, compose(scaling(k), fit.turn), false),
    turned: turnedBy(fit.turn),
    expected: false,
  });
  // A part that is only slightly askew fits the expected pose nearly as well as its true one.
  const askew = best(
    turns.filter((turn) => turnedBy(turn) < SLIGHT_TURN).map((turn) => fitOf(probes, turn, prior.fit.score)),
    (fit) => fit.score,
  );
  const nearest =
    askew && askew.score >= Math.min(CONVINCING, prior.fit.score + LEAST_GAIN)
      ? { pose: poseOf(askew), score: askew.score }
      : { pose: unturned, score: prior.fit.score };
  // A part that was turned at all may have been turned by any angle.
  const needed =
    nearest.pose === unturned ? Math.min(CONVINCING, nearest.score + LEAST_GAIN) : nearest.score - CONTENDER;
  let top = 0;
  const fits = turns
    .filter((turn) => turnedBy(turn) >= SLIGHT_TURN)
    .map((turn) => {
      const fit = fitOf(probes, turn, Math.max(top, needed) - CONTENDER);
      top = Math.max(top, fit.score);
      return fit;
    });
  // An edit can move most faces one way, so a shift within the part's own size must beat standing still.
  const shift = distance(column(transform, 3), column(prior.start, 3));
  const still: Pose[] =
    shift > 0 && shift < parts.before.radius ? [{ transform: prior.start, turned: 0, expected: true }] : [];
  if (top < needed) return [nearest.pose, ...still];
  const affordable = Math.floor(PATCH_BUDGET / parts.before.patches.length);
  const contenders = fits
    .filter((fit) => fit.score >= top - CONTENDER)
    .sort((a, b) => (Math.abs(a.score - b.score) > 1e-6 ? b.score - a.score : turnedBy(a.turn) - turnedBy(b.turn)))
    .slice(0, Math.max(CONTENDERS.least, Math.min(CONTENDERS.most, affordable)))
    .map(poseOf);
  // A turned pose is free to shift, so it must beat the unturned one with that freedom too.
  const freed = { ...poseOf(prior.fit), standsFor: unturned };
  const fair = nearest.pose === unturned && compareNumbers(freed.transform, transform, 1e-6) !== 0 ? [freed] : [];
  return nearest.score > top / 2 ? [nearest.pose, ...still, ...fair, ...contenders] : contenders;
}
