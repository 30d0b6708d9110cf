import type { ReportProgress } from '../base/progress';
import { counted } from '../base/wording';
import type { ModelSource } from '../files/types';
import { type LoadOptions, type Model, readingFacts } from '../model/brep/model';
import { type Kernel, withKernel } from '../occt/kernel';
import { igesFaceCount, igesUncertainty } from '../occt/line-formats';
import { modelOfShape } from '../occt/model';
import { readShape } from '../occt/read';
import { scoped } from '../occt/scope';

function loadByKernel(oc: Kernel, source: ModelSource, options: LoadOptions): Model {
  const model = scoped((own) => modelOfShape(oc, own(readShape(oc, source)), options));
  if (source.format === 'iges') {
    const dropped = igesFaceCount(source) - model.brep.faces.length;
    if (dropped > 0) model.warnings.unshift(`${counted(dropped, 'face')} left out: dropped by the geometry kernel.`);
    Object.assign(model.brep, readingFacts(igesUncertainty(source), dropped));
  }
  return { source, ...model };
}

/** An IGES or BREP file. */
export function loadShapeModel(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  report?.({ stage: `Reading ${source.name}` });
  return withKernel(source.name, (oc) => loadByKernel(oc, source, options));
}
