/** The matcher always takes two models in one order of its own, so that swapping them swaps the result exactly. */

import { compareNumbers, sum } from '../../base/collections';
import type { Pair } from '../../base/pair';
import { SKEW } from '../../base/sweep';
import { invert, scaleOf } from '../../base/transform';
import { dot } from '../../base/vector';
import type { Brep } from '../../model/brep/types';
import { type BrepPair, type Match, type Matching, matchId, type Relation } from './types';

const OPPOSITE: Partial<Record<Relation, Relation>> = {
  split: 'merged',
  merged: 'split',
  added: 'deleted',
  deleted: 'added',
};

export const swapped = <Sides extends Pair<unknown>>(pair: Sides): Sides => ({
  ...pair,
  before: pair.after,
  after: pair.before,
});

export function swappedMatch(match: Match): Match {
  const other = swapped(match);
  // A question is named after a match, and after the swap that name may be another match's.
  if (match.status === 'review') other.question ??= match.id;
  other.id = matchId(other);
  other.relation = OPPOSITE[match.relation] ?? match.relation;
  if (match.alternatives.length > 0) other.alternatives = match.alternatives.map(swapped);
  return other;
}

export function swappedMatching({ matches, alignment, bodies, ...settings }: Matching): Matching {
  const k = alignment ? scaleOf(alignment) : 1;
  return {
    ...settings,
    matches: matches.map(swappedMatch),
    alignment: alignment && invert(alignment),
    bodies: bodies.map((body) => ({
      ...swapped(body),
      transform: body.transform && invert(body.transform),
      ...(body.moved && { moved: { ...body.moved, distance: body.moved.distance / k } }),
    })),
  };
}

/** Puts first the model that is squarer to its axes, as its own conventions then hold in the working frame. */
function fingerprint({ faces, edges }: Brep): number[] {
  const square = faces.filter(({ meanNormal }) => meanNormal.some((value) => Math.abs(value) > 1 - 1e-9)).length;
  const area = sum(faces, (face) => face.area);
  const moment = (power: number): number =>
    sum(faces, (face) => face.area * dot(face.centroid, SKEW) ** power) / (area || 1);
  return [square > 0 ? 0 : 1, faces.length, edges.length, Math.log(area || 1), moment(1), moment(2), moment(3)];
}

export const inOwnOrder = (models: BrepPair): boolean =>
  compareNumbers(fingerprint(models.before), fingerprint(models.after), 1e-7) <= 0;
