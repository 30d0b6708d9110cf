import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { InputError } from '../base/errors';
import { checkFaceCount } from '../base/limits';
import { bytesAsText } from '../files/text';
import type { ModelSource } from '../files/types';
import { StepFile } from '../step/file';
import { subShapes } from './convert';
import { withKernelFile } from './files';
import { sewGroups, transferIges } from './iges';
import type { Kernel } from './kernel';
import { brepText } from './line-formats';
import { transferStep } from './read-step';
import { type Own, scoped } from './scope';

type Readable = Pick<ModelSource, 'name' | 'format' | 'bytes'>;

function readBrep(oc: Kernel, own: Own, source: Readable): TopoDS_Shape {
  if (bytesAsText(source.bytes, 0, 32).includes('Open CASCADE'))
    throw new InputError(`${source.name}: this is a binary BREP file. Export the model as text BREP or as STEP.`);
  const shape = own(new oc.TopoDS_Shape());
  const [builder, progress] = [own(new oc.BRep_Builder()), own(new oc.Message_ProgressRange_1())];
  const bytes = Buffer.from(brepText(source), 'latin1');
  if (!withKernelFile(oc, bytes, (path) => oc.BRepTools.Read_2(shape, path, builder, progress)))
    throw new InputError(`${source.name}: the BREP file is damaged.`);
  return shape;
}

function readAny(oc: Kernel, own: Own, source: Readable): TopoDS_Shape {
  if (source.format === 'iges') return sewGroups(oc, own, transferIges(oc, own, source));
  if (source.format === 'brep') return readBrep(oc, own, source);
  if (source.format === 'step') return transferStep(oc, own, new StepFile(source.name, source.bytes)).shape;
  throw new InputError(`${source.name}: a STEP, IGES or BREP file is needed here, not a macro.`);
}

/** Gives their count. */
export function checkHasFaces(oc: Kernel, fileName: string, shape: TopoDS_Shape): number {
  const faces = shape.IsNull() ? 0 : scoped((own) => subShapes(oc, own, shape, 'FACE').length);
  if (faces === 0) throw new InputError(`${fileName}: the file holds no faces. Export it with solids or surfaces.`);
  return faces;
}

/** The kernel's shape for a STEP, IGES or BREP source, in mm. The caller frees it. */
export function readShape(oc: Kernel, source: Readable): TopoDS_Shape {
  return scoped((own) => {
    const shape = readAny(oc, own, source);
    const faces = checkHasFaces(oc, source.name, shape);
    if (source.format === 'brep') checkFaceCount(source.name, faces);
    return shape.Oriented(shape.Orientation_1());
  });
}
