import type { ReportProgress } from '../base/progress';
import type { ModelSource } from '../files/types';
import type { LoadOptions, Model } from '../model/brep/model';
import { loadShapeModel } from './load-shape';
import { loadStepModel } from './load-step';

async function loadAny(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  if (source.format === 'step') return loadStepModel(source, options, report);
  if (source.format === 'macro')
    return (await import('../history/replay/load')).loadMacroModel(source, options, report);
  if (source.format === 'freecad')
    return (await import('../history/freecad/import')).loadFreecadModel(source, options, report);
  return loadShapeModel(source, options, report);
}

/** Describes a source as plain data, or throws an `InputError`. Errors and warnings name the file and the cause. */
export async function loadModel(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  report?.({ stage: `Reading ${source.name}` });
  const model = await loadAny(source, options, report);
  const warnings = model.warnings.map((text) => (text.startsWith(source.name) ? text : `${source.name}: ${text}`));
  return { ...model, warnings };
}
