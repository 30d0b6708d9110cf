/** The files of an export, made the same way for the workbench and the command line. */
import { gzipSync } from 'node:zlib';
import type { ReportProgress } from '../../base/progress';
import { assignIds } from '../../compare/ids/assign';
import { namesOf } from '../../compare/ids/lookup';
import { brepsOf, type Comparison } from '../../compare/review/comparison';
import type { Output } from '../../files/write';
import { stampedStep } from '../../step/named-records';
import { reportCsv } from '../report/csv';
import { reportHtml } from '../report/html/page';
import { matchReport, reportJson } from '../report/json';
import type { ExportKind } from './kinds';

export interface ExportTarget {
  kind: ExportKind;
  path: string;
}

const STAGES: Record<ExportKind, string> = {
  step: 'Writing IDs into the after model',
  stepBefore: 'Writing IDs into the before model',
  html: 'Drawing the report',
  json: 'Writing the match map',
  csv: 'Writing the match map',
};

const PACKED_STEP = /\.(stpz|gz)$/i;

export function renderExports(comparison: Comparison, targets: ExportTarget[], report?: ReportProgress): Output[] {
  const { models, matching } = comparison;
  const identities = assignIds(brepsOf(models), matching);
  const render: Record<ExportKind, () => Output['data']> = {
    step: () => stampedStep(models.after, namesOf(identities.after)),
    stepBefore: () => stampedStep(models.before, namesOf(identities.before)),
    html: () => reportHtml(comparison, identities, new Date()),
    json: () => reportJson(matchReport(comparison, identities)),
    csv: () => reportCsv(matchReport(comparison, identities)),
  };
  return targets.map(({ kind, path }, done) => {
    report?.({ stage: STAGES[kind], fraction: done / targets.length });
    const data = render[kind]();
    return { path, data: PACKED_STEP.test(path) ? gzipSync(data) : data };
  });
}
