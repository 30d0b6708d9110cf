/** A review only ever moves by steps. The autosave journal holds these same steps, so replaying it is exact. */

import type { Pair } from '../../base/pair';
import { stacksAfter, stacksAfterEdit } from '../../base/undo';
import type { Model } from '../../model/brep/model';
import type { Matching } from '../matching/types';
import { type Choices, choiceCount, NO_CHOICES } from './choices';
import { applyReviewDelta, invertDelta } from './delta';
import type { Review, ReviewDelta } from './types';

/** Autosave journals store the delta under the name `patch`. */
export type Step = { type: 'do'; patch: ReviewDelta } | { type: 'undo' } | { type: 'redo' };

export function startReview(
  models: Pair<Model>,
  matching: Matching,
  align = true,
  chosen: Partial<Choices> = {},
): Review {
  return { models, matching, align, choices: { ...NO_CHOICES, ...chosen }, decisions: new Map(), undo: [], redo: [] };
}

/** How much the user has decided, on matches and otherwise. */
export const decisionCount = ({ decisions, choices }: Review): number => decisions.size + choiceCount(choices);

export const swapped = <T>({ before, after }: Pair<T>): Pair<T> => ({ before: after, after: before });

/** What the step does to the review's state; undefined when there is nothing to undo or redo. */
export function deltaOfStep(review: Review, step: Step): ReviewDelta | undefined {
  if (step.type === 'do') return step.patch;
  const delta = review[step.type].at(-1);
  return delta && step.type === 'undo' ? invertDelta(delta) : delta;
}

export function takeStep(review: Review, step: Step): Review {
  const delta = deltaOfStep(review, step);
  if (!delta) return review;
  const stacks = step.type === 'do' ? stacksAfterEdit(review, delta) : stacksAfter(review, step.type);
  const models = delta.swap ? swapped(review.models) : review.models;
  return { ...applyReviewDelta(review, delta), ...stacks, models };
}
