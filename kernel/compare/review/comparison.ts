import { mapPair, type Pair } from '../../base/pair';
import type { Model } from '../../model/brep/model';
import type { Deviation } from '../deviation/types';
import type { BrepPair, Match, Matching } from '../matching/types';
import { type Choices, NO_CHOICES } from './choices';
import type { Decision, Review } from './types';

export interface Timings {
  loadMs: number;
  matchMs: number;
}

/** Everything that an export is made from. */
export interface Comparison {
  models: Pair<Model>;
  /** With the user's decisions applied. */
  matching: Matching;
  timings: Timings;
  /** By match id. */
  decisions?: ReadonlyMap<string, Decision>;
  /** Read it with `choicesOf`. */
  choices?: Choices;
  /** Set once it has been measured. */
  deviation?: Deviation;
}

export const choicesOf = ({ choices }: Pick<Comparison, 'choices'>): Choices => choices ?? NO_CHOICES;

export const brepsOf = (models: Pair<Model>): BrepPair => mapPair((side) => models[side].brep);

/** The doubtful matches, grouped into the questions that the user is asked. */
export function openQuestions(matching: Matching): Match[][] {
  const doubtful = matching.matches.filter((match) => match.status === 'review');
  const asked = doubtful.filter((match) => !match.followsFaces);
  const questions = new Map<string, Match[]>();
  for (const match of asked.length > 0 ? asked : doubtful) {
    const key = match.question ?? match.id;
    if (!questions.get(key)?.push(match)) questions.set(key, [match]);
  }
  return [...questions.values()];
}

/** A review does not remember how long its opening took. */
export function comparisonOfReview({ models, matching, decisions, choices }: Review): Comparison {
  return { models, matching, decisions, choices, timings: { loadMs: 0, matchMs: 0 } };
}
