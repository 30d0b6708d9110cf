import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import type { LoadOptions, Model } from '../model/brep/model';
import { meshWarnings } from '../model/meshing/mesh';
import { describeEntities, type NameOf } from './describe/brep';
import { listEntities } from './describe/entities';
import type { Kernel } from './kernel';
import { meshOfEntities } from './mesh';
import { scoped } from './scope';
import { renditionOf } from './write-step';

export interface ShapeOptions extends Partial<LoadOptions> {
  /** Makes the B-rep's names those of a history. Copies of a body then count as bodies of their own. */
  nameOf?: NameOf;
}

/** Describes a kernel shape as plain data. The shape stays the caller's. */
export function modelOfShape(oc: Kernel, shape: TopoDS_Shape, options: ShapeOptions = {}): Omit<Model, 'source'> {
  return scoped((own) => {
    const entities = listEntities(oc, own, shape, !options.nameOf);
    const model: Omit<Model, 'source'> = { brep: describeEntities(oc, entities, options.nameOf), warnings: [] };
    if (options.rendition) model.rendition = renditionOf(oc, shape, entities);
    if (options.mesh) {
      model.mesh = meshOfEntities(oc, model.brep, entities);
      model.warnings.push(...meshWarnings(model.mesh));
    }
    return model;
  });
}
