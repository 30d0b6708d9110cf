import type { ReviewView } from '../../../electron/ipc/views';
import { mapPair, type Pair, SIDES } from '../../../kernel/base/pair';
import type { BrepPair, Correspondence, Match, MatchDelta } from '../../../kernel/compare/matching/types';
import { openQuestions } from '../../../kernel/compare/review/comparison';
import { entitiesOf, perKind } from '../../../kernel/model/brep/topology';
import type { PerKind } from '../../../kernel/model/brep/types';

/** A review, with the look-ups that the tab needs. */
export interface ReviewIndex {
  review: ReviewView;
  breps: BrepPair;
  /** The match that each entity stands in. */
  holders: PerKind<Pair<Match[]>>;
  /** Face matches by id. */
  faces: Map<string, Match>;
  doubtful: Match[];
  /** The least certain first. */
  questions: Match[][];
}

export const leastConfidence = (matches: readonly Match[]): number =>
  matches.reduce((least, match) => Math.min(least, match.confidence), 1);

function hold(holders: ReviewIndex['holders'], matches: readonly Match[]): void {
  for (const match of matches) {
    const { before, after } = holders[match.kind];
    for (const entity of match.before) before[entity] = match;
    for (const entity of match.after) after[entity] = match;
  }
}

function withQuestions(index: Omit<ReviewIndex, 'questions'>): ReviewIndex {
  const questions = openQuestions({ ...index.review.matching, matches: index.doubtful })
    .map((matches) => ({ matches, confidence: leastConfidence(matches) }))
    .sort((a, b) => a.confidence - b.confidence || (a.matches[0].id < b.matches[0].id ? -1 : 1))
    .map(({ matches }) => matches);
  return { ...index, questions };
}

const isDoubtful = (match: Match): boolean => match.status === 'review';
const faceEntries = (matches: Match[]): [string, Match][] =>
  matches.filter(({ kind }) => kind === 'face').map((match) => [match.id, match]);

export function indexReview(review: ReviewView): ReviewIndex {
  const { matches } = review.matching;
  const breps = mapPair((side) => review.models[side].brep);
  const holders = perKind((kind) => mapPair((side) => new Array<Match>(entitiesOf(breps[side], kind).length)));
  hold(holders, matches);
  return withQuestions({
    review,
    breps,
    holders,
    faces: new Map(faceEntries(matches)),
    doubtful: matches.filter(isDoubtful),
  });
}

/**
 * The same as `indexReview(review)` after a delta, without visiting the matches that the delta leaves alone. It takes
 * over the tables of the former index, which must not be used again.
 */
export function updatedIndex(former: ReviewIndex, review: ReviewView, { removed, added }: MatchDelta): ReviewIndex {
  const { breps, holders, faces } = former;
  hold(holders, added);
  const gone = new Set(removed.map(({ id }) => id));
  for (const id of gone) faces.delete(id);
  for (const [id, match] of faceEntries(added)) faces.set(id, match);
  const doubtful = former.doubtful.filter(({ id }) => !gone.has(id)).concat(added.filter(isDoubtful));
  return withQuestions({ review, breps, holders, faces, doubtful });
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
