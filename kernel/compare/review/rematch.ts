/** Steps that match everything again around the user's decisions: another alignment, tolerance or threshold, and swapping sides. */
import { isDecided, type Match, type Matching, type MatchOptions, matchId, type Relation } from '../matching/types';
import { carriedDecisions } from './carry';
import { type Choices, matchSettingsOf, swappedChoices } from './choices';
import { choiceChange, frameChange } from './delta';
import { swapped } from './history';
import type { Review, ReviewDelta } from './types';

export interface Rematch {
  label: string;
  align: boolean;
  swap: boolean;
  chosen?: Partial<Choices>;
}

const MIRRORED: Partial<Record<Relation, Relation>> = {
  split: 'merged',
  merged: 'split',
  added: 'deleted',
  deleted: 'added',
};

function mirrored(match: Match): Match {
  const turned = { ...match, ...swapped(match) };
  return {
    ...turned,
    id: matchId(turned),
    relation: MIRRORED[match.relation] ?? match.relation,
    alternatives: match.alternatives.map((alternative) => ({ ...alternative, ...swapped(alternative) })),
  };
}

/** The matches that the matcher must keep. */
export function pinnedFor(review: Review, { swap }: Rematch): Match[] {
  const decided = review.matching.matches.filter(isDecided);
  return swap ? decided.map(mirrored) : decided;
}

export function rematchOptions(review: Review, how: Rematch): MatchOptions {
  return { ...matchSettingsOf({ ...review.choices, ...how.chosen }), align: how.align, pinned: pinnedFor(review, how) };
}

export function rematchDelta(review: Review, { label, align, swap, chosen }: Rematch, matching: Matching): ReviewDelta {
  const matches = { removed: review.matching.matches, added: matching.matches };
  const choices = choiceChange(review, { ...chosen, ...(swap && swappedChoices(review.choices)) });
  return {
    label,
    matches,
    decisions: carriedDecisions(review.decisions, matches, swap ? mirrored : undefined),
    frame: frameChange(review, matching, align),
    ...(choices && { choices }),
    ...(swap && { swap }),
  };
}
