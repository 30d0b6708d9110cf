import type { gp_Trsf, TopAbs_ShapeEnum, TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { fromColumns, type Mat4 } from '../base/transform';
import type { Vec3 } from '../base/vector';
import type { Kernel } from './kernel';
import type { Own } from './scope';

interface Coordinates {
  X(): number;
  Y(): number;
  Z(): number;
  delete(): void;
}

export const vec3Of = (xyz: Coordinates): Vec3 => [xyz.X(), xyz.Y(), xyz.Z()];

/** Reads a point, vector or direction that the kernel returned, and frees it. */
export function takeVec3(xyz: Coordinates): Vec3 {
  const vector = vec3Of(xyz);
  xyz.delete();
  return vector;
}

export function matrixOf(transform: gp_Trsf): Mat4 {
  const [x, y, z, origin] = [1, 2, 3, 4].map((column) => [1, 2, 3].map((row) => transform.Value(row, column)) as Vec3);
  return fromColumns(x, y, z, origin);
}

export type ShapeType = 'COMPOUND' | 'COMPSOLID' | 'SOLID' | 'SHELL' | 'FACE' | 'WIRE' | 'EDGE' | 'VERTEX';

export const shapeEnum = (oc: Kernel, type: ShapeType | 'SHAPE'): TopAbs_ShapeEnum =>
  oc.TopAbs_ShapeEnum[`TopAbs_${type}`] as TopAbs_ShapeEnum;

export const isReversed = (oc: Kernel, shape: TopoDS_Shape): boolean =>
  shape.Orientation_1() === oc.TopAbs_Orientation.TopAbs_REVERSED;

/** The direct children, placed and oriented as they are in `shape`. */
export function childrenOf(oc: Kernel, own: Own, shape: TopoDS_Shape): TopoDS_Shape[] {
  const children: TopoDS_Shape[] = [];
  for (const walk = own(new oc.TopoDS_Iterator_2(shape, true, true)); walk.More(); walk.Next())
    children.push(own(walk.Value()));
  return children;
}

/** Each sub-shape of a type, once. */
export function subShapes(oc: Kernel, own: Own, shape: TopoDS_Shape, type: ShapeType): TopoDS_Shape[] {
  const map = own(new oc.TopTools_IndexedMapOfShape_1());
  oc.TopExp.MapShapes_1(shape, shapeEnum(oc, type), map);
  const found = Array.from({ length: map.Size() }, (_, index) => own(map.FindKey(index + 1)));
  map.Clear_1(true);
  return found;
}

export function compoundOf(oc: Kernel, own: Own, shapes: readonly TopoDS_Shape[]): TopoDS_Shape {
  const [builder, compound] = [own(new oc.BRep_Builder()), own(new oc.TopoDS_Compound())];
  builder.MakeCompound(compound);
  for (const shape of shapes) builder.Add(compound, shape);
  return compound;
}
