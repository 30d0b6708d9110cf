/** The deviation and the verdict of a comparison, as every output gives them. */

import type { ReportProgress } from '../../base/progress';
import { changedPmiCount } from '../../compare/attachments/changes';
import { attachmentMatchesOf } from '../../compare/attachments/of-comparison';
import { type MeasureOptions, measureDeviation } from '../../compare/deviation/measure';
import type { Verdict } from '../../compare/deviation/types';
import { defaultTolerance, verdictOf } from '../../compare/deviation/verdict';
import { brepsOf, type Comparison, choicesOf } from '../../compare/review/comparison';
import { entityText } from './wording';

export function withDeviation(comparison: Comparison, options?: MeasureOptions, report?: ReportProgress): Comparison {
  const { models, matching } = comparison;
  return { ...comparison, deviation: measureDeviation(models, matching.alignment, options, report) };
}

export const toleranceOf = (comparison: Comparison): number =>
  choicesOf(comparison).tolerance ?? defaultTolerance(brepsOf(comparison.models));

/** Null until the deviation has been measured. */
export function comparisonVerdict(comparison: Comparison): Verdict | null {
  const { deviation, models } = comparison;
  if (!deviation) return null;
  return verdictOf(deviation, toleranceOf(comparison), {
    changedPmi: changedPmiCount(attachmentMatchesOf(comparison)),
    faceText: ({ side, face }) => entityText(models[side].brep, 'face', face),
  });
}
