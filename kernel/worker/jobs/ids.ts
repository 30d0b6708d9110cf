import type { Model } from '../../brep/model';
import { type ExportTarget, renderExports } from '../../export/render';
import type { Output } from '../../export/write';
import { stampedAfter } from '../../ids/next';
import type { Matching, Pair } from '../../matching/types';
import type { ReportProgress } from '../../progress';
import type { Comparison } from '../../report/comparison';
import type { JobTable } from '../protocol';

export const idsJobs = {
  stampedAfter: (input: { models: Pair<Model>; matching: Matching }): Model =>
    stampedAfter(input.models, input.matching),
  renderExports: (input: { comparison: Comparison; targets: ExportTarget[] }, report: ReportProgress): Output[] =>
    renderExports(input.comparison, input.targets, report),
} satisfies JobTable;
