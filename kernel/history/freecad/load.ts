import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import type { LoadOptions, Model } from '../../model/brep/model';
import { withKernel } from '../../occt/kernel';
import { modelOfShape } from '../../occt/model';
import { scoped } from '../../occt/scope';
import { compoundOf } from '../solids/shapes';
import { readDocument } from './document';
import { finalSolidsOf } from './stored-shapes';

export function loadFreecadModel(source: ModelSource, options: LoadOptions, _report?: ReportProgress): Promise<Model> {
  const document = readDocument(source);
  return withKernel(source.name, (oc) =>
    scoped((own) => {
      const shapes = finalSolidsOf({ oc, own }, document).map(({ shape }) => shape);
      return { source, ...modelOfShape(oc, compoundOf({ oc, own }, shapes), options) };
    }),
  );
}
