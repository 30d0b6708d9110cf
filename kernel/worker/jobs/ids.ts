import type { Pair } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { stampedAfter } from '../../compare/ids/next';
import type { Matching } from '../../compare/matching/types';
import type { Comparison } from '../../compare/review/comparison';
import type { Output } from '../../files/write';
import type { Model } from '../../model/brep/model';
import { type ExportTarget, renderExports } from '../../output/export/render';
import type { JobTable } from '../protocol';

export const idsJobs = {
  stampedAfter: (input: { models: Pair<Model>; matching: Matching }): Model =>
    stampedAfter(input.models, input.matching),
  renderExports: (input: { comparison: Comparison; targets: ExportTarget[] }, report: ReportProgress): Output[] =>
    renderExports(input.comparison, input.targets, report),
} satisfies JobTable;
