import type { ReportProgress } from '../base/progress';
import { counted } from '../base/wording';
import type { ModelSource } from '../files/types';
import { loadMacroModel } from '../history/replay/load';
import type { LoadOptions, Model } from '../model/brep/model';
import { type Kernel, withKernel } from '../occt/kernel';
import { igesFaceCount } from '../occt/line-formats';
import { modelOfShape } from '../occt/model';
import { readShape } from '../occt/read';
import { scoped } from '../occt/scope';
import { loadStepModel } from './load-step';

function loadByKernel(oc: Kernel, source: ModelSource, options: LoadOptions): Model {
  const model = scoped((own) => modelOfShape(oc, own(readShape(oc, source)), options));
  const dropped = source.format === 'iges' ? igesFaceCount(source) - model.brep.faces.length : 0;
  if (dropped > 0) model.warnings.unshift(`${counted(dropped, 'face')} left out: dropped by the geometry kernel.`);
  return { source, ...model };
}

function loadAny(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  if (source.format === 'step') return loadStepModel(source, options.mesh, report);
  if (source.format === 'macro') return loadMacroModel(source, options, report);
  return withKernel(source.name, (oc) => loadByKernel(oc, source, options));
}

/** Describes a source as plain data, or throws an `InputError`. Errors and warnings name the file and the cause. */
export async function loadModel(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  report?.({ stage: `Reading ${source.name}` });
  const model = await loadAny(source, options, report);
  const warnings = model.warnings.map((text) => (text.startsWith(source.name) ? text : `${source.name}: ${text}`));
  return { ...model, warnings };
}
