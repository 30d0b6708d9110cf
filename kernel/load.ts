import type { LoadOptions, Model, ModelSource } from './brep/model';
import { loadStepModel } from './load-step';
import { loadMacroModel } from './macro/load';
import { withKernel } from './occt/kernel';
import { modelOfShape } from './occt/model';
import { readShape } from './occt/read';
import { scoped } from './occt/scope';
import type { ReportProgress } from './progress';

function loadGeometry(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  if (source.format === 'step') return loadStepModel(source, options.mesh, report);
  if (source.format === 'macro') return loadMacroModel(source, options, report);
  return withKernel(source.name, (oc) =>
    scoped((own) => ({ source, ...modelOfShape(oc, own(readShape(oc, source)), options) })),
  );
}

/** Describes a source as plain data, or throws an `InputError`. Errors and warnings name the file and the cause. */
export async function loadModel(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  report?.({ stage: `Reading ${source.name}` });
  const model = await loadGeometry(source, options, report);
  return { ...model, warnings: model.warnings.map((warning) => `${source.name}: ${warning}`) };
}
