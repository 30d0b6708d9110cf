import type {
  BRepBuilderAPI_Transform,
  TopAbs_Orientation,
  TopoDS_Edge,
  TopoDS_Face,
  TopoDS_Shape,
  TopTools_ListOfShape,
} from 'opencascade.js/dist/opencascade.full.js';
import type { Mat4 } from '../../base/transform';
import { compoundOf as compound, type ShapeType, shapeEnum } from '../../occt/convert';
import type { Kernel } from '../../occt/kernel';
import type { Own } from '../../occt/scope';

export type Shape = TopoDS_Shape;
export type EdgeShape = TopoDS_Edge;
export type FaceShape = TopoDS_Face;

/** The kernel, and the scope that frees whatever a function here makes or returns. */
export interface Workspace {
  oc: Kernel;
  own: Own;
}

export interface NamedFace {
  face: TopoDS_Face;
  name: string;
}

/** A face with the named faces that it is made from. */
export interface TracedFace<Origin = NamedFace> {
  face: TopoDS_Face;
  origins: Origin[];
}

export interface NamedSolid {
  shape: Shape;
  faces: NamedFace[];
}

export interface TracedSolid<Origin = NamedFace> {
  shape: Shape;
  faces: TracedFace<Origin>[];
}

/** An operation does not apply to this geometry. The message is a clause that says why. */
export class GeometryError extends Error {
  override name = 'GeometryError';
}

export const facing = (oc: Kernel, way: 'FORWARD' | 'REVERSED'): TopAbs_Orientation =>
  oc.TopAbs_Orientation[`TopAbs_${way}`] as TopAbs_Orientation;

/** Every use, with the orientation that it has in `shape`: a seam comes twice. */
export function partsOf({ oc, own }: Workspace, shape: Shape, kind: ShapeType): Shape[] {
  const parts: Shape[] = [];
  const explorer = own(new oc.TopExp_Explorer_2(shape, shapeEnum(oc, kind), shapeEnum(oc, 'SHAPE')));
  for (; explorer.More(); explorer.Next()) parts.push(own(explorer.Current()));
  return parts;
}

export const facesOf = (space: Workspace, shape: Shape): TopoDS_Face[] =>
  partsOf(space, shape, 'FACE').map((face) => space.own(space.oc.TopoDS.Face_1(face)));

/** Without the edges that have shrunk to a pole. */
export const edgesOf = (space: Workspace, shape: Shape): TopoDS_Edge[] =>
  partsOf(space, shape, 'EDGE')
    .map((edge) => space.own(space.oc.TopoDS.Edge_1(edge)))
    .filter((edge) => !space.oc.BRep_Tool.Degenerated(edge));

/** Gives each distinct shape a number, whatever its orientation. */
export function numbering({ oc, own }: Workspace): (shape: Shape) => number {
  const known = own(new oc.TopTools_IndexedMapOfShape_1());
  return (shape) => known.Add(shape);
}

export const compoundOf = ({ oc, own }: Workspace, shapes: readonly Shape[]): Shape => compound(oc, own, shapes);

export function listOf({ oc, own }: Workspace, shapes: readonly Shape[]): TopTools_ListOfShape {
  const list = own(new oc.TopTools_ListOfShape_1());
  for (const shape of shapes) own(list.Append_1(shape));
  return list;
}

/** Makes a moved or mirrored copy that shares nothing with the original. */
export function transformer({ oc, own }: Workspace, shape: Shape, m: Mat4): BRepBuilderAPI_Transform {
  const motion = own(new oc.gp_Trsf_1());
  motion.SetValues(m[0], m[4], m[8], m[12], m[1], m[5], m[9], m[13], m[2], m[6], m[10], m[14]);
  return own(new oc.BRepBuilderAPI_Transform_2(shape, motion, true));
}

export const movedShape = (space: Workspace, shape: Shape, m: Mat4): Shape =>
  space.own(transformer(space, shape, m).Shape());

interface History {
  Modified(shape: Shape): TopTools_ListOfShape;
}

/** What an operation made of `shape`: the shape itself if it was left alone or dropped. */
export function imagesOf({ own }: Workspace, history: History, shape: Shape): Shape[] {
  const images: Shape[] = [];
  for (const list = own(history.Modified(shape)); list.Size() > 0; list.RemoveFirst()) images.push(own(list.First_1()));
  return images.length > 0 ? images : [shape];
}

export const traced = (faces: readonly NamedFace[]): TracedFace[] =>
  faces.map((named) => ({ face: named.face, origins: named.name === '' ? [] : [named] }));

/** Carries the origins of `sources` over to the faces of `result`. */
export function follow<Origin>(
  space: Workspace,
  sources: readonly { face: Shape; origins: Origin[] }[],
  result: Shape,
  images: (face: Shape) => Shape[],
): TracedSolid<Origin> {
  const numberOf = numbering(space);
  const faces = facesOf(space, result).map((face): TracedFace<Origin> => ({ face, origins: [] }));
  const byNumber = new Map(faces.map((entry) => [numberOf(entry.face), entry]));
  for (const source of sources) {
    for (const image of images(source.face)) {
      const entry = byNumber.get(numberOf(image));
      if (entry) entry.origins = [...new Set([...entry.origins, ...source.origins])];
    }
  }
  return { shape: result, faces };
}

/** How far the kernel lets edges and vertices of `shape` stray, in mm. */
export function toleranceOf({ oc }: Workspace, shape: Shape): number {
  return oc.BRep_Tool.MaxTolerance(shape, shapeEnum(oc, 'VERTEX'));
}

export function isValid({ oc, own }: Workspace, shape: Shape): boolean {
  return own(new oc.BRepCheck_Analyzer(shape, true, false)).IsValid_2();
}
