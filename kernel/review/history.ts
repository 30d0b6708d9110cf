/** A review only ever moves by steps. The autosave journal holds these same steps, so replaying it is exact. */
import type { Model } from '../brep/model';
import type { Matching, Pair } from '../matching/types';
import { applyReviewPatch, invertPatch } from './patch';
import type { Review, ReviewPatch } from './types';

export type Step = { type: 'do'; patch: ReviewPatch } | { type: 'undo' } | { type: 'redo' };

export function startReview(models: Pair<Model>, matching: Matching, align = true): Review {
  return { models, matching, align, decisions: new Map(), undo: [], redo: [] };
}

export const swapped = <T>({ before, after }: Pair<T>): Pair<T> => ({ before: after, after: before });

/** What the step does to the review's state; undefined when there is nothing to undo or redo. */
export function patchOfStep(review: Review, step: Step): ReviewPatch | undefined {
  if (step.type === 'do') return step.patch;
  const patch = review[step.type].at(-1);
  return patch && step.type === 'undo' ? invertPatch(patch) : patch;
}

export function takeStep(review: Review, step: Step): Review {
  const patch = patchOfStep(review, step);
  if (!patch) return review;
  const { undo, redo } = review;
  const stacks =
    step.type === 'undo'
      ? { undo: undo.slice(0, -1), redo: [...redo, ...undo.slice(-1)] }
      : { undo: [...undo, patch], redo: step.type === 'redo' ? redo.slice(0, -1) : [] };
  const models = patch.swap ? swapped(review.models) : review.models;
  return { ...applyReviewPatch(review, patch), ...stacks, models };
}
