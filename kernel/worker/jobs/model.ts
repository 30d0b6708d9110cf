import type { LoadOptions, Model, ModelSource } from '../../brep/model';
import { loadModel } from '../../load';
import type { ReportProgress } from '../../progress';
import type { JobTable } from '../protocol';

export const modelJobs = {
  loadModel: (input: { source: ModelSource; options: LoadOptions }, report: ReportProgress): Promise<Model> =>
    loadModel(input.source, input.options, report),
} satisfies JobTable;
