import type {
  STEPControl_StepModelType,
  STEPControl_Writer,
  TopoDS_Shape,
} from 'opencascade.js/dist/opencascade.full.js';
import type { StepRendition } from '../model/brep/model';
import { perKind } from '../model/brep/topology';
import type { ShapeEntities } from './describe/entities';
import { captureKernelFile } from './files';
import type { Kernel } from './kernel';
import { type Own, scoped } from './scope';

function write(oc: Kernel, own: Own, shape: TopoDS_Shape): { writer: STEPControl_Writer; bytes: Uint8Array } {
  const writer = own(new oc.STEPControl_Writer_1());
  const asIs = oc.STEPControl_StepModelType.STEPControl_AsIs as STEPControl_StepModelType;
  const done = oc.IFSelect_ReturnStatus.IFSelect_RetDone;
  const bytes = captureKernelFile(oc, (path) => {
    if (
      writer.Transfer(shape, asIs, true, own(new oc.Message_ProgressRange_1())) !== done ||
      writer.Write(path) !== done
    )
      throw new Error('The geometry kernel could not write the model as STEP.');
  });
  return { writer, bytes };
}

/** The shape as an AP214 file in mm. */
export function writeStep(oc: Kernel, shape: TopoDS_Shape): Uint8Array {
  return scoped((own) => write(oc, own, shape).bytes);
}

/** The shape as STEP, with the record that each entity became. */
export function renditionOf(oc: Kernel, shape: TopoDS_Shape, entities: ShapeEntities): StepRendition {
  return scoped((own) => {
    const { writer, bytes } = write(oc, own, shape);
    const finder = own(own(own(writer.WS()).get().TransferWriter()).get().FinderProcess());
    const model = own(writer.Model(false)).get();
    const toPart = entities.bodies.map((body) => own(own(body.shape.Location_1()).Inverted()));
    const recordOf = (entity: TopoDS_Shape): number | null => {
      const item = own(oc.STEPConstruct.FindEntity_1(finder, entity));
      return item.IsNull() ? null : model.Number(own(new oc.Handle_Standard_Transient_2(item.get()))) || null;
    };
    // A placed body is written as a part in its own coordinates.
    const records = perKind((kind) =>
      entities.shapes[kind].map(
        (entity, index) => recordOf(entity) ?? recordOf(own(entity.Moved(toPart[entities.bodyOf[kind][index]], false))),
      ),
    );
    return { bytes, records };
  });
}
