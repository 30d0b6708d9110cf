/** How two models of several parts lie to each other as wholes, and which parts moved once they are aligned. */
import { boxAround, diagonal } from '../../../base/box';
import { best, groupBy, ratio, sum } from '../../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../../base/pair';
import { PointIndex, Sweep } from '../../../base/sweep';
import {
  compose,
  IDENTITY,
  invert,
  type Mat4,
  scaleOf,
  scaling,
  transformPoint,
  transformVector,
} from '../../../base/transform';
import { distance, mean, type Vec3 } from '../../../base/vector';
import { placeSurface } from '../../../model/brep/surface';
import { toleranceAt } from '../../../model/patches/tolerances';
import { assign } from '../assignment';
import { likelyPoses } from '../pose/poses';
import { scaleBetween } from '../pose/scale';
import { copiesOf, type Part, partOfPatches } from '../scene/part';
import type { BodyMatch, BrepPair, Match } from '../types';

interface Placed {
  parts: Pair<Part>;
  transform: Mat4;
  copy?: number;
}

/** Copies are left out of the whole model beyond this many patches. */
const MOST_PATCHES = 30_000;
/** The whole model may be aligned by any of this many of its largest parts. */
const LEADING_PARTS = 8;
/** A copy that moved is looked for among this many. */
const NEAREST_COPIES = 32;

/** Every copy of every part as one, good only for finding a pose. */
function wholeOf(parts: Part[]): Part {
  const mostCopies = Math.max(1, Math.floor(MOST_PATCHES / sum(parts, (part) => part.patches.length)));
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
function movement({ parts, transform, copy: only }: Placed, alignment: Mat4): BodyMatch['moved'] {
  // Centroids of round faces lie on the axis, so a pin that only turned in its hole has not moved.
  const marks = [...parts.before.patches]
    .sort((a, b) => b.area - a.area)
    .slice(0, 8)
    .map((patch) => patch.centroid);
  const toAfter = invert(transform);
  const copies = mapPair((side) =>
    copiesOf(parts[side]).filter((_, copy, all) => only === undefined || all.length === 1 || copy === only),
  );
  const places = {
    before: copies.before.map((copy) => marks.map((mark) => transformPoint(copy, mark))),
    after: copies.after.map((copy) =>
      marks.map((mark) => transformPoint(compose(alignment, compose(copy, toAfter)), mark)),
    ),
  };
  const gap = (a: Vec3[], b: Vec3[]): number =>
    Math.max(...a.map((mark) => Math.min(...b.map((other) => distance(mark, other)))));
  const tolerance = 10 * toleranceAt(diagonal(boxAround(places.before.flat())));
  const nearby = new PointIndex(places.after, mean);
  const near = (before: Vec3[], count: number, accept: (after: Vec3[]) => boolean): Vec3[][] =>
    nearby.nearest(mean(before), count, accept);
  // Most copies stay, and only the others need an assignment.
  const taken = new Set<Vec3[]>();
  const stays = (before: Vec3[]): boolean =>
    nearby
      .within(mean(before), tolerance)
      .some((after) => !taken.has(after) && gap(before, after) <= tolerance && taken.add(after));
  const offers = places.before
    .filter((before) => !stays(before))
    .flatMap((before) =>
      near(before, NEAREST_COPIES, (after) => !taken.has(after)).map((after) => ({
        before,
        after,
        gain: 1 / (1 + gap(before, after)),
      })),
    );
  const moves = assign(offers)
    .map(({ before, after }) => gap(before, after))
    .filter((move) => move > tolerance);
  return moves.length > 0 ? { copies: moves.length, distance: moves.reduce((a, b) => Math.max(a, b)) } : undefined;
}

/** Of the alignments on offer, the one that leaves the most parts in place. Earlier ones win a tie. */
export function steadiest(solved: Placed[], proposed: Mat4): Mat4 {
  const single = solved.filter(({ parts }) => SIDES.every((side) => copiesOf(parts[side]).length === 1));
  const largest = single.sort((a, b) => b.parts.before.area - a.parts.before.area).slice(0, LEADING_PARTS);
  const stay = (alignment: Mat4): number =>
    sum(
      solved,
      (placed) =>
        (placed.copy === undefined ? copiesOf(placed.parts.before).length : 1) -
        (movement(placed, alignment)?.copies ?? 0),
    );
  if (stay(proposed) > 0 && proposed === IDENTITY) return proposed;
  const offers = [IDENTITY, proposed, ...largest.map(({ transform }) => transform)].filter(
    (m) => ratio(scaleOf(m), scaleOf(proposed)) > 0.999,
  );
  return best(offers, stay) ?? proposed;
}

/** Which bodies of two parts go together. Where each part has several, such as loose faces, their faces say. */
function bodyPairs({ parts }: Placed, faces: Match[]): number[][] {
  const [before, after] = SIDES.map((side) => parts[side].bodies);
  if (before.length === 1 || after.length === 1) return before.flatMap((a) => after.map((b) => [a, b]));
  const own = new Set(before);
  const bodiesIn = (match: Match, side: Side): number[] => match[side].map((face) => parts[side].brep.faces[face].body);
  const pairs = faces.flatMap((match) =>
    bodiesIn(match, 'before').flatMap((a) => (own.has(a) ? bodiesIn(match, 'after').map((b) => [a, b]) : [])),
  );
  return [...groupBy(pairs, String).values()].map(([pair]) => pair);
}

export function reportBodies(models: BrepPair, solved: Placed[], alignment: Mat4, faces: Match[]): BodyMatch[] {
  const paired = solved.flatMap((placed) => {
    const { transform, copy } = placed;
    const moved = movement(placed, alignment);
    return bodyPairs(placed, faces).map(
      ([before, after], i): BodyMatch => ({
        before,
        after,
        transform,
        ...(copy !== undefined && { copy }),
        ...(moved && i === 0 && { moved }),
      }),
    );
  });
  const alone = SIDES.flatMap((side) => {
    const taken = new Set(paired.map((match) => match[side]));
    const bodies = models[side].bodies.flatMap((_, body) => (taken.has(body) ? [] : [body]));
    return bodies.map((body): BodyMatch => ({ before: null, after: null, transform: null, [side]: body }));
  });
  return [...paired, ...alone];
}
