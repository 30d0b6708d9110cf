import type { Pair } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { stampedAfter } from '../../compare/ids/next';
import type { Matching } from '../../compare/matching/types';
import type { Comparison } from '../../compare/review/comparison';
import { unpack } from '../../compare/review/packing';
import type { ModelSource } from '../../files/types';
import type { Attachments, Drawing } from '../../model/attachments/types';
import type { Model } from '../../model/brep/model';
import type { Brep } from '../../model/brep/types';
import { carriedOnward } from '../../output/export/carry/onward';
import type { ExportOptions } from '../../output/export/kinds';
import { type Export, type ExportTarget, renderExports } from '../../output/export/render';
import { attachmentsOf, drawingsOf } from '../../step/attachments/read';
import type { JobTable } from '../protocol';

function readAttachments(input: {
  source: ModelSource;
  brep: Uint8Array;
}): Attachments & { drawings: Map<string, Drawing> } {
  const model = { source: input.source, brep: unpack(input.brep) as Brep };
  return { ...attachmentsOf(model), drawings: drawingsOf(model) };
}

export const idsJobs = {
  readAttachments,
  carriedOnward,
  stampedAfter: (input: { models: Pair<Model>; matching: Matching }): Model =>
    stampedAfter(input.models, input.matching),
  renderExports: (
    input: { comparison: Comparison; targets: ExportTarget[]; options?: ExportOptions },
    report: ReportProgress,
  ): Export[] => renderExports(input.comparison, input.targets, report, input.options),
} satisfies JobTable;
