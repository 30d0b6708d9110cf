/** Plain geometry to the kernel's and back. */
import type {
  gp_Ax1,
  gp_Dir,
  gp_Pln,
  gp_Pnt,
  TopoDS_Face,
  TopTools_ListOfShape,
} from 'opencascade.js/dist/opencascade.full.js';
import type { Mat4 } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import { takeVec3 } from '../../occt/convert';
import { type Frame, footOn, frameOnPlane } from '../macro/frame';
import { normalAt } from '../solids/measure';
import { follow, type Shape, transformer, type Workspace } from '../solids/shapes';
import type { LabelledSolid } from './state';

/** mm. Geometry this close coincides: above the rounding of a macro's coordinates, far below any real feature. */
export const COINCIDENT = 1e-5;

export const toPoint = ({ oc, own }: Workspace, point: Vec3): gp_Pnt => own(new oc.gp_Pnt_3(...point));
export const toDirection = ({ oc, own }: Workspace, vector: Vec3): gp_Dir => own(new oc.gp_Dir_4(...vector));

export const toAxis = (space: Workspace, origin: Vec3, direction: Vec3): gp_Ax1 =>
  space.own(new space.oc.gp_Ax1_2(toPoint(space, origin), toDirection(space, direction)));

export function toPlane(space: Workspace, { origin, normal, x }: Frame): gp_Pln {
  const { oc, own } = space;
  const axes = own(new oc.gp_Ax3_3(toPoint(space, origin), toDirection(space, normal), toDirection(space, x)));
  return own(new oc.gp_Pln_2(axes));
}

/** Empties the list, which must be a copy. */
export function takeShapes({ own }: Workspace, list: TopTools_ListOfShape): Shape[] {
  const shapes: Shape[] = [];
  for (own(list); list.Size() > 0; list.RemoveFirst()) shapes.push(own(list.First_1()));
  return shapes;
}

/** The point of the face's surface that is nearest to `point`, and the normal there, out of the material. */
export function footOnFace(space: Workspace, face: TopoDS_Face, point: Vec3): { point: Vec3; normal: Vec3 } {
  const { oc, own } = space;
  const plane = planeOfFace(space, face);
  if (plane) return { point: footOn(plane, point), normal: plane.normal };
  const surface = own(new oc.ShapeAnalysis_Surface(own(oc.BRep_Tool.Surface_2(face))));
  const place = own(surface.ValueOfUV(toPoint(space, point), COINCIDENT));
  return { point: takeVec3(surface.Value_2(place)), normal: normalAt(space, face, place.X(), place.Y()) };
}

/** With its normal out of the material; undefined for a curved face. */
export function planeOfFace(space: Workspace, face: TopoDS_Face): Frame | undefined {
  const { oc, own } = space;
  if (!own(new oc.GeomLib_IsPlanarSurface(own(oc.BRep_Tool.Surface_2(face)), COINCIDENT)).IsPlanar()) return undefined;
  const surface = own(new oc.BRepAdaptor_Surface_2(face, true));
  const u = (surface.FirstUParameter() + surface.LastUParameter()) / 2;
  const v = (surface.FirstVParameter() + surface.LastVParameter()) / 2;
  return frameOnPlane(takeVec3(surface.Value(u, v)), normalAt(space, face, u, v));
}

export function centroidOf({ oc, own }: Workspace, shape: Shape): Vec3 {
  const properties = own(new oc.GProp_GProps_1());
  oc.BRepGProp.VolumeProperties_1(shape, properties, false, false, false);
  return takeVec3(properties.CentreOfMass());
}

/** A copy that shares nothing with the original. */
export function movedSolid(space: Workspace, solid: LabelledSolid, m: Mat4): LabelledSolid {
  const { own } = space;
  const copy = transformer(space, solid.shape, m);
  return follow(space, solid.faces, own(copy.Shape()), (face) => [own(copy.ModifiedShape(face))]);
}

/** More of the face's surface, by `length` all round. */
export function extendedFace({ oc, own }: Workspace, face: TopoDS_Face, length: number): TopoDS_Face {
  const larger = own(new oc.TopoDS_Face());
  oc.BRepLib.ExtendFace(face, length, true, true, true, true, larger);
  return larger;
}
