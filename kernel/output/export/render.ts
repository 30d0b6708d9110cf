/** The files of an export, made the same way for the workbench and the command line. */
import { gzipSync } from 'node:zlib';
import type { Side } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { assignIds } from '../../compare/ids/assign';
import { namesOf } from '../../compare/ids/lookup';
import { brepsOf, type Comparison } from '../../compare/review/comparison';
import type { Output } from '../../files/write';
import { stampedStep } from '../../step/named-records';
import { reportCsv } from '../report/csv';
import { reportHtml } from '../report/html/page';
import { matchReport, reportJson } from '../report/json';
import { carryWarnings, withAttachments } from './carry/carry';
import { freecadMacro } from './freecad/macro';
import { gmshInclude } from './gmsh/include';
import type { ExportKind, ExportOptions } from './kinds';
import { plainIdWarnings, plainNames, requireNoQuestions } from './plain-ids';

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
  gmsh: 'Writing the face lists for gmsh',
  freecad: 'Writing the macro for FreeCAD',
};

const PACKED_STEP = /\.(stpz|gz)$/i;

export interface Export extends Output {
  /** What the file lacks, or does not hold as it was. */
  warnings: string[];
}

export function renderExports(
  comparison: Comparison,
  targets: ExportTarget[],
  report?: ReportProgress,
  { carry, plainIds }: ExportOptions = {},
): Export[] {
  const { models, matching } = comparison;
  if (plainIds) requireNoQuestions(matching);
  const identities = assignIds(brepsOf(models), matching);
  const stamped = (side: Side): Uint8Array =>
    stampedStep(models[side], plainIds ? plainNames(identities)[side] : namesOf(identities[side]));
  const render: Record<ExportKind, (warnings: string[]) => Output['data']> = {
    step(warnings) {
      if (plainIds) warnings.push(...plainIdWarnings(identities));
      if (carry) warnings.push(...carryWarnings(comparison));
      return carry ? withAttachments(comparison, stamped('after')) : stamped('after');
    },
    stepBefore: () => stamped('before'),
    html: () => reportHtml(comparison, identities, new Date()),
    json: () => reportJson(matchReport(comparison, identities)),
    csv: () => reportCsv(matchReport(comparison, identities)),
    gmsh(warnings) {
      const include = gmshInclude(comparison);
      warnings.push(...include.warnings);
      return include.text;
    },
    freecad: freecadMacro,
  };
  return targets.map(({ kind, path }, done) => {
    report?.({ stage: STAGES[kind], fraction: done / targets.length });
    const warnings: string[] = [];
    const data = render[kind](warnings);
    return { path, data: PACKED_STEP.test(path) ? gzipSync(data) : data, warnings };
  });
}
