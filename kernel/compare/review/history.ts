/** A review only ever moves by steps. The autosave journal holds these same steps, so replaying it is exact. */

import type { Pair } from '../../base/pair';
import type { Model } from '../../model/brep/model';
import type { Matching } from '../matching/types';
import { applyReviewDelta, invertDelta } from './delta';
import type { Review, ReviewDelta } from './types';

export type Step = { type: 'do'; patch: ReviewDelta } | { type: 'undo' } | { type: 'redo' };

export function startReview(models: Pair<Model>, matching: Matching, align = true): Review {
  return { models, matching, align, decisions: new Map(), undo: [], redo: [] };
}

export const swapped = <T>({ before, after }: Pair<T>): Pair<T> => ({ before: after, after: before });

/** What the step does to the review's state; undefined when there is nothing to undo or redo. */
export function deltaOfStep(review: Review, step: Step): ReviewDelta | undefined {
  if (step.type === 'do') return step.patch;
  const patch = review[step.type].at(-1);
  return patch && step.type === 'undo' ? invertDelta(patch) : patch;
}

export function takeStep(review: Review, step: Step): Review {
  const patch = deltaOfStep(review, step);
  if (!patch) return review;
  const { undo, redo } = review;
  const stacks =
    step.type === 'undo'
      ? { undo: undo.slice(0, -1), redo: [...redo, ...undo.slice(-1)] }
      : { undo: [...undo, patch], redo: step.type === 'redo' ? redo.slice(0, -1) : [] };
  const models = patch.swap ? swapped(review.models) : review.models;
  return { ...applyReviewDelta(review, patch), ...stacks, models };
}
