import type { LoadOptions, Model, ModelSource } from './brep/model';
import { InputError } from './errors';
import type { ReportProgress } from './progress';

export async function loadModel(source: ModelSource, _options: LoadOptions, _report?: ReportProgress): Promise<Model> {
  throw new InputError(`${source.name}: this format cannot be read yet.`);
}
