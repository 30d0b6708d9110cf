import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import { listBodies } from '../../history/freecad/contents';
import { readDocument } from '../../history/freecad/document';
import { importDocument, macroNameFor, macroSourceOf } from '../../history/freecad/import';
import type { BodyListing, ImportReport } from '../../history/freecad/types';
import { evaluateMacro } from '../../history/replay/evaluate';
import type { JobTable } from '../protocol';

export const macroJobs = {
  evaluateMacro,
  freecadBodies: (source: ModelSource): BodyListing[] => listBodies(readDocument(source)),
  async importFreecad(
    source: ModelSource,
    progress: ReportProgress,
  ): Promise<{ macro: ModelSource; report: ImportReport }> {
    const imported = await importDocument(source, macroNameFor(source), progress);
    return { macro: macroSourceOf(source.name, imported), report: imported.report };
  },
} satisfies JobTable;
