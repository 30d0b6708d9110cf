/** How two models of several parts lie to each other as wholes, and which parts moved once they are aligned. */
import { boxAround, diagonal } from '../../base/box';
import { best, ratio, sum } from '../../base/collections';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import { Sweep } from '../../base/sweep';
import {
  compose,
  IDENTITY,
  invert,
  type Mat4,
  scaleOf,
  scaling,
  transformPoint,
  transformVector,
} from '../../base/transform';
import { distance, type Vec3 } from '../../base/vector';
import { placeSurface } from '../../model/brep/surface';
import { toleranceAt } from '../../model/patches/tolerances';
import { assign } from './assignment';
import { likelyPoses } from './pose/poses';
import { scaleBetween } from './pose/scale';
import { copiesOf, type Part, partOfPatches } from './scene/part';
import type { BodyMatch, BrepPair } from './types';

interface Placed {
  parts: Pair<Part>;
  transform: Mat4;
}

/** Copies are left out of the whole model beyond this many patches. */
const MOST_SHEETS = 30_000;
/** The whole model may be aligned by any of this many of its largest parts. */
const LEADING_PARTS = 8;

/** Every copy of every part as one, good only for finding a pose. */
function wholeOf(parts: Part[]): Part {
  const mostCopies = Math.max(1, Math.floor(MOST_SHEETS / sum(parts, (part) => part.patches.length)));
  const patches = parts.flatMap((part) =>
    copiesOf(part)
      .slice(0, mostCopies)
      .flatMap((copy) =>
        part.patches.map((patch) => ({
          ...patch,
          surface: placeSurface(patch.surface, copy),
          centroid: transformPoint(copy, patch.centroid),
          meanNormal: transformVector(copy, patch.meanNormal),
        })),
      ),
  );
  return partOfPatches(parts[0].brep, [], patches);
}

/** Stays put when any part did, since then the others are the ones that moved. */
export function wholePose(parts: Pair<Part[]>): Mat4 {
  const wholes = mapPair((side) => wholeOf(parts[side]));
  const stayed = new Sweep(wholes.after.patches, (patch) => patch.centroid[0] + patch.centroid[1] + patch.centroid[2]);
  const tolerance = toleranceAt(wholes.before.radius);
  const still = wholes.before.patches.filter(({ centroid, area }) =>
    stayed
      .around(centroid[0] + centroid[1] + centroid[2], 3 * tolerance)
      .some((other) => distance(centroid, other.centroid) <= tolerance && ratio(area, other.area) > 0.999),
  );
  if (still.length >= Math.max(4, Math.min(wholes.before.patches.length, wholes.after.patches.length) / 20))
    return IDENTITY;
  const poses = likelyPoses(wholes, [scaling(scaleBetween(wholes))]);
  return (poses.find((pose) => pose.turned > 0) ?? poses[0]).transform;
}

/** How far the copies of a part stand from where they stood, once the models are aligned. */
function movement(parts: Pair<Part>, transform: Mat4, alignment: Mat4): BodyMatch['moved'] {
  // Centroids of round faces lie on the axis, so a pin that only turned in its hole has not moved.
  const marks = [...parts.before.patches]
    .sort((a, b) => b.area - a.area)
    .slice(0, 8)
    .map((patch) => patch.centroid);
  const toAfter = invert(transform);
  const places = {
    before: copiesOf(parts.before).map((copy) => marks.map((mark) => transformPoint(copy, mark))),
    after: copiesOf(parts.after).map((copy) =>
      marks.map((mark) => transformPoint(compose(alignment, compose(copy, toAfter)), mark)),
    ),
  };
  const gap = (a: Vec3[], b: Vec3[]): number =>
    Math.max(...a.map((mark) => Math.min(...b.map((other) => distance(mark, other)))));
  const offers = places.before.flatMap((before) =>
    places.after.map((after) => ({ before, after, gain: 1 / (1 + gap(before, after)) })),
  );
  const tolerance = 10 * toleranceAt(diagonal(boxAround(places.before.flat())));
  const moves = assign(offers)
    .map(({ before, after }) => gap(before, after))
    .filter((move) => move > tolerance);
  return moves.length > 0 ? { copies: moves.length, distance: Math.max(...moves) } : undefined;
}

/** Of the alignments on offer, the one that leaves the most parts in place. Earlier ones win a tie. */
export function steadiest(solved: Placed[], proposed: Mat4): Mat4 {
  const single = solved.filter(({ parts }) => SIDES.every((side) => copiesOf(parts[side]).length === 1));
  const largest = single.sort((a, b) => b.parts.before.area - a.parts.before.area).slice(0, LEADING_PARTS);
  const stay = (alignment: Mat4): number =>
    sum(
      solved,
      ({ parts, transform }) => copiesOf(parts.before).length - (movement(parts, transform, alignment)?.copies ?? 0),
    );
  if (stay(proposed) > 0 && proposed === IDENTITY) return proposed;
  const offers = [IDENTITY, proposed, ...largest.map(({ transform }) => transform)].filter(
    (m) => ratio(scaleOf(m), scaleOf(proposed)) > 0.999,
  );
  return best(offers, stay) ?? proposed;
}

export function reportBodies(models: BrepPair, solved: Placed[], alignment: Mat4): BodyMatch[] {
  const paired = solved.flatMap(({ parts, transform }) => {
    const moved = movement(parts, transform, alignment);
    const [before, after] = SIDES.map((side) => parts[side].bodies);
    const pairs = [...before.map((body) => [body, after[0]]), ...after.slice(1).map((body) => [before[0], body])];
    return pairs.map(
      ([a, b], i): BodyMatch => ({ before: a, after: b, transform, ...(moved && i === 0 && { moved }) }),
    );
  });
  const alone = SIDES.flatMap((side) => {
    const taken = new Set(paired.map((match) => match[side]));
    const bodies = models[side].bodies.flatMap((_, body) => (taken.has(body) ? [] : [body]));
    return bodies.map((body): BodyMatch => ({ before: null, after: null, transform: null, [side]: body }));
  });
  return [...paired, ...alone];
}
