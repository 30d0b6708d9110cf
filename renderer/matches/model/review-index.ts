import type { ReviewView } from '../../../electron/ipc/views';
import { entitiesOf, perKind } from '../../../kernel/brep/topology';
import type { PerKind } from '../../../kernel/brep/types';
import {
  type BrepPair,
  type Correspondence,
  type Match,
  mapPair,
  type Pair,
  SIDES,
} from '../../../kernel/matching/types';
import { openQuestions } from '../../../kernel/report/comparison';

/** A review, with the look-ups that the tab needs. */
export interface ReviewIndex {
  review: ReviewView;
  breps: BrepPair;
  /** The match that each entity stands in. */
  holders: PerKind<Pair<Match[]>>;
  /** The least certain first. */
  questions: Match[][];
}

export const leastConfidence = (matches: readonly Match[]): number =>
  matches.reduce((least, match) => Math.min(least, match.confidence), 1);

export function indexReview(review: ReviewView): ReviewIndex {
  const breps = mapPair((side) => review.models[side].brep);
  const holders = perKind((kind) => mapPair((side) => new Array<Match>(entitiesOf(breps[side], kind).length)));
  for (const match of review.matching.matches) {
    const { before, after } = holders[match.kind];
    for (const entity of match.before) before[entity] = match;
    for (const entity of match.after) after[entity] = match;
  }
  const questions = openQuestions(review.matching)
    .map((matches) => ({ matches, confidence: leastConfidence(matches) }))
    .sort((a, b) => a.confidence - b.confidence || (a.matches[0].id < b.matches[0].id ? -1 : 1))
    .map(({ matches }) => matches);
  return { review, breps, holders, questions };
}

/** The matches that now hold any entity of the given ones. */
export function holdersOf({ holders }: ReviewIndex, given: readonly Correspondence[]): Match[] {
  const found = new Set<Match>();
  for (const item of given) {
    for (const side of SIDES) for (const entity of item[side]) found.add(holders[item.kind][side][entity]);
  }
  return [...found];
}

export const isPaired = ({ before, after }: Pair<number[]>): boolean => before.length > 0 && after.length > 0;
