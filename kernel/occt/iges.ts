import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { InputError } from '../base/errors';
import { checkFaceCount } from '../base/limits';
import type { ModelSource } from '../files/types';
import { SEWING_TOLERANCE } from '../step/sewing/sew';
import { childrenOf, compoundOf, shapeEnum, subShapes } from './convert';
import { withKernelFile } from './files';
import type { Kernel } from './kernel';
import { igesFaceCount, igesText } from './line-formats';
import type { Own } from './scope';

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

/** The faces and solids as the file groups them. */
export function transferIges(oc: Kernel, own: Own, source: Pick<ModelSource, 'name' | 'bytes'>): TopoDS_Shape {
  const [name, bytes] = [source.name, Buffer.from(igesText(source), 'latin1')];
  checkFaceCount(name, igesFaceCount(source));
  const reader = own(new oc.IGESControl_Reader_1());
  if (withKernelFile(oc, bytes, (path) => reader.ReadFile(path)) !== oc.IFSelect_ReturnStatus.IFSelect_RetDone)
    throw new InputError(`${name}: the IGES file is damaged.`);
  reader.TransferRoots(own(new oc.Message_ProgressRange_1()));
  return own(reader.OneShape());
}

export function sewGroups(oc: Kernel, own: Own, shape: TopoDS_Shape): TopoDS_Shape {
  return shape.IsNull() ? shape : compoundOf(oc, own, bodiesOf(oc, own, shape));
}

/** The faces of each group, unsewn, in a shell of their own. Undefined for a model that holds solids or placed groups. */
export function groupsAsShells(oc: Kernel, own: Own, shape: TopoDS_Shape): TopoDS_Shape | undefined {
  if (subShapes(oc, own, shape, 'SOLID').length > 0) return undefined;
  const isFace = (member: TopoDS_Shape): boolean => member.ShapeType() === shapeEnum(oc, 'FACE');
  const isGroup = (member: TopoDS_Shape): boolean =>
    member.ShapeType() === shapeEnum(oc, 'COMPOUND') || member.ShapeType() === shapeEnum(oc, 'SHELL');
  const builder = own(new oc.BRep_Builder());
  const shells: TopoDS_Shape[] = [];
  const groups = [compoundOf(oc, own, [shape])];
  for (const group of groups) {
    if (!own(group.Location_1()).IsIdentity()) return undefined;
    const members = childrenOf(oc, own, group);
    for (const member of members.filter(isGroup)) groups.push(member);
    if (!members.some(isFace)) continue;
    const shell = own(new oc.TopoDS_Shell());
    builder.MakeShell(shell);
    for (const face of members.filter(isFace)) builder.Add(shell, face);
    shells.push(shell);
  }
  return compoundOf(oc, own, shells);
}
