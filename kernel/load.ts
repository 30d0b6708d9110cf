import type { LoadOptions, Model, ModelSource } from './brep/model';
import { entitiesOf } from './brep/topology';
import { ENTITY_KINDS } from './brep/types';
import { listEntities } from './occt/describe/entities';
import { loadKernel } from './occt/kernel';
import { modelOfShape } from './occt/model';
import { readShape } from './occt/read';
import { transferStep } from './occt/read-step';
import { scoped } from './occt/scope';
import type { ReportProgress } from './progress';

export async function loadModel(source: ModelSource, options: LoadOptions, report?: ReportProgress): Promise<Model> {
  report?.({ stage: `Reading ${source.name}` });
  const oc = await loadKernel();
  return scoped((own) => {
    if (source.format !== 'step') return { source, ...modelOfShape(oc, own(readShape(oc, source)), options) };
    const { shape, results } = transferStep(oc, own, source.name, source.bytes, source.bytes.length > 5e6);
    const model = modelOfShape(oc, shape, { mesh: options.mesh });
    const entities = listEntities(oc, own, shape, true);
    for (const [stepId, result] of results()) {
      for (const body of entities.bodies) {
        const placed = own(result.Moved(own(body.shape.Location_1()), false));
        for (const kind of ENTITY_KINDS) {
          const entity = entitiesOf(model.brep, kind)[entities.indexOf(kind, placed)];
          if (entity) entity.stepId ??= stepId;
        }
      }
    }
    return { source, ...model };
  });
}
