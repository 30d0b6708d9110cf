import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { InputError } from '../base/errors';
import { checkFaceCount } from '../base/limits';
import { bytesAsText } from '../files/text';
import type { ModelSource } from '../files/types';
import { StepFile } from '../step/file';
import { childrenOf, compoundOf, shapeEnum, subShapes } from './convert';
import { withKernelFile } from './files';
import type { Kernel } from './kernel';
import { brepText, igesFaceCount, igesText } from './line-formats';
import { transferStep } from './read-step';
import { type Own, scoped } from './scope';

/** mm. IGES faces carry their own copies of shared edges, which exporters place about this close. */
const SEWING_TOLERANCE = 1e-2;

type Readable = Pick<ModelSource, 'name' | 'format' | 'bytes'>;

/** `piece` is a shell, or a face that may close on itself as a ball does. */
function solidIfClosed(oc: Kernel, own: Own, piece: TopoDS_Shape): TopoDS_Shape {
  const [shell, builder] = [own(new oc.TopoDS_Shell()), own(new oc.BRep_Builder())];
  builder.MakeShell(shell);
  for (const face of subShapes(oc, own, piece, 'FACE')) builder.Add(shell, face);
  return oc.BRep_Tool.IsClosed_1(shell) ? own(own(new oc.ShapeFix_Solid_1()).SolidFromShell(shell)) : piece;
}

/** Joins faces into shells, and makes a solid of each shell that closes. */
function sew(oc: Kernel, own: Own, loose: readonly TopoDS_Shape[]): TopoDS_Shape[] {
  if (loose.length === 0) return [];
  const sewing = own(new oc.BRepBuilderAPI_Sewing(SEWING_TOLERANCE, true, true, true, false));
  for (const piece of loose) sewing.Add(piece);
  sewing.Perform(own(new oc.Message_ProgressRange_1()));
  const sewn = own(sewing.SewedShape());
  const pieces = sewn.ShapeType() === shapeEnum(oc, 'COMPOUND') ? childrenOf(oc, own, sewn) : [sewn];
  return pieces.map((piece) => solidIfClosed(oc, own, piece));
}

/** Sews each group of the file by itself first, or parts that touch would be sewn to one another. */
function bodiesOf(oc: Kernel, own: Own, group: TopoDS_Shape): TopoDS_Shape[] {
  const is = (shape: TopoDS_Shape, type: 'COMPOUND' | 'SOLID' | 'SHELL' | 'FACE'): boolean =>
    shape.ShapeType() === shapeEnum(oc, type);
  const members = is(group, 'COMPOUND')
    ? childrenOf(oc, own, group).flatMap((child) =>
        is(child, 'COMPOUND') || is(child, 'SHELL') ? bodiesOf(oc, own, child) : [child],
      )
    : [group];
  const loose = members.filter((member) => is(member, 'SHELL') || is(member, 'FACE'));
  return [...members.filter((member) => is(member, 'SOLID')), ...sew(oc, own, loose)];
}

function readIges(oc: Kernel, own: Own, source: Readable): TopoDS_Shape {
  const [name, bytes] = [source.name, Buffer.from(igesText(source), 'latin1')];
  checkFaceCount(name, igesFaceCount(source));
  const reader = own(new oc.IGESControl_Reader_1());
  if (withKernelFile(oc, bytes, (path) => reader.ReadFile(path)) !== oc.IFSelect_ReturnStatus.IFSelect_RetDone)
    throw new InputError(`${name}: the IGES file is damaged.`);
  reader.TransferRoots(own(new oc.Message_ProgressRange_1()));
  const shape = own(reader.OneShape());
  return shape.IsNull() ? shape : compoundOf(oc, own, bodiesOf(oc, own, shape));
}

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
  if (source.format === 'iges') return readIges(oc, own, source);
  if (source.format === 'brep') return readBrep(oc, own, source);
  if (source.format === 'step') return transferStep(oc, own, new StepFile(source.name, source.bytes)).shape;
  throw new InputError(`${source.name}: a STEP, IGES or BREP file is needed here, not a macro.`);
}

/** The kernel's shape for a STEP, IGES or BREP source, in mm. The caller frees it. */
export function readShape(oc: Kernel, source: Readable): TopoDS_Shape {
  return scoped((own) => {
    const shape = readAny(oc, own, source);
    const faces = shape.IsNull() ? 0 : subShapes(oc, own, shape, 'FACE').length;
    if (source.format === 'brep') checkFaceCount(source.name, faces);
    if (faces === 0)
      throw new InputError(`${source.name}: the file holds no faces. Export it with solids or surfaces.`);
    return shape.Oriented(shape.Orientation_1());
  });
}
