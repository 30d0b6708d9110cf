/** The shapes that FreeCAD saved with its objects. */
import { InputError } from '../../base/errors';
import { checkFaceCount } from '../../base/limits';
import { compose, IDENTITY, invert, type Mat4 } from '../../base/transform';
import { shapeEnum, subShapes } from '../../occt/convert';
import { withKernelFile } from '../../occt/files';
import { brepText } from '../../occt/line-formats';
import { compoundOf, movedShape, partsOf, type Shape, type Workspace } from '../solids/shapes';
import { resultsOf, shapeFileOf, shownBy, surroundingPlacement } from './contents';
import type { DocumentObject, FreecadDocument } from './document';
import { flagProperty, placementProperty } from './properties';

/** A stored shape has its object's own placement; `motion` moves it on from there. Null when none was saved. */
export function readStoredShape(
  space: Workspace,
  object: DocumentObject,
  motion: Mat4,
  property = 'Shape',
): Shape | null {
  const { oc, own } = space;
  const file = shapeFileOf(object, property);
  const bytes = file && object.document.archive.get(file)?.read();
  if (!file || !bytes) return null;
  const name = `${object.document.fileName}, shape of ${object.label}`;
  const [shape, progress] = [own(new oc.TopoDS_Shape()), own(new oc.Message_ProgressRange_1())];
  const isRead = file.endsWith('.bin')
    ? withKernelFile(oc, bytes, (path) => oc.BinTools.Read_2(shape, path, progress))
    : !/\nTShapes 0\s/.test(Buffer.from(bytes.subarray(0, 400)).toString()) &&
      withKernelFile(oc, Buffer.from(brepText({ name, bytes }), 'latin1'), (path) =>
        oc.BRepTools.Read_2(shape, path, own(new oc.BRep_Builder()), progress),
      );
  if (!isRead || shape.IsNull()) return null;
  checkFaceCount(name, subShapes(oc, own, shape, 'FACE').length);
  return motion.every((value, index) => value === IDENTITY[index]) ? shape : movedShape(space, shape, motion);
}

/** Null when the shape has no solid. */
export function solidsIn(space: Workspace, shape: Shape | null): Shape | null {
  const solids = shape ? partsOf(space, shape, 'SOLID') : [];
  return solids.length > 1 ? compoundOf(space, solids) : (solids[0] ?? null);
}

/**
 * The shape without the placements within it, and with no inside-out surface. Writing STEP would otherwise replace such
 * faces, and they would lose their names and IDs.
 */
export function plainCopy({ oc, own }: Workspace, shape: Shape): Shape {
  const remover = own(new oc.ShapeUpgrade_RemoveLocations());
  remover.SetRemoveLevel(shapeEnum(oc, 'COMPOUND'));
  remover.Remove(shape);
  return own(oc.ShapeCustom.DirectFaces(own(remover.GetResult())));
}

export interface FinalSolid {
  object: DocumentObject;
  shape: Shape;
}

function placedSolids(space: Workspace, object: DocumentObject): FinalSolid[] {
  const original = shownBy(object);
  const replacesPlacement = flagProperty(object, 'LinkTransform') ? IDENTITY : invert(placementProperty(original));
  const linked = original === object ? IDENTITY : compose(placementProperty(object), replacesPlacement);
  const shape = solidsIn(space, readStoredShape(space, original, compose(surroundingPlacement(object), linked)));
  return shape ? [{ object, shape: plainCopy(space, shape) }] : [];
}

/** The visible results of the document or, when none is visible, the hidden ones. */
export function finalSolidsOf(space: Workspace, document: FreecadDocument): FinalSolid[] {
  for (const objects of resultsOf(document)) {
    const solids = objects.flatMap((object) => placedSolids(space, object));
    if (solids.length > 0) return solids;
  }
  throw new InputError(`${document.fileName}: the document holds no solid. Recompute it in FreeCAD and save it again.`);
}
