import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import type { Mat4 } from '../../base/transform';
import { perKind } from '../../model/brep/topology';
import type { EntityKind, PerKind } from '../../model/brep/types';
import { childrenOf, compoundOf, matrixOf, shapeEnum, subShapes } from '../convert';
import type { Kernel } from '../kernel';
import { type Own, scoped } from '../scope';

export interface BodyShape {
  /** At its first placement. */
  shape: TopoDS_Shape;
  placements: Mat4[];
}

/** The kernel's shape for each index of the plain B-rep. */
export interface ShapeEntities {
  bodies: BodyShape[];
  shapes: PerKind<TopoDS_Shape[]>;
  bodyOf: PerKind<number[]>;
  /** -1 for a shape that is no entity, such as the degenerate edge at a pole. */
  indexOf(kind: EntityKind, shape: TopoDS_Shape): number;
}

/** Solids and shells, and the loose faces of each compound taken together. */
function placedBodies(oc: Kernel, own: Own, shape: TopoDS_Shape): TopoDS_Shape[] {
  const is = (other: TopoDS_Shape, type: 'SOLID' | 'SHELL' | 'FACE'): boolean =>
    other.ShapeType() === shapeEnum(oc, type);
  if (is(shape, 'SOLID') || is(shape, 'SHELL') || is(shape, 'FACE')) return [shape];
  const children = childrenOf(oc, own, shape);
  const loose = children.filter((child) => is(child, 'FACE'));
  const nested = children.filter((child) => !is(child, 'FACE')).flatMap((child) => placedBodies(oc, own, child));
  if (loose.length === 0) return nested;
  return [...nested, loose.length === children.length ? shape : compoundOf(oc, own, loose)];
}

function findBodies(oc: Kernel, own: Own, shape: TopoDS_Shape, shareCopies: boolean): BodyShape[] {
  const seen = own(new oc.TopTools_IndexedMapOfShape_1());
  const nowhere = own(new oc.TopLoc_Location_1());
  const bodies: BodyShape[] = [];
  for (const placed of shape.IsNull() ? [] : placedBodies(oc, own, shape)) {
    const index = seen.Add(shareCopies ? own(placed.Located(nowhere, false)) : placed) - 1;
    bodies[index] ??= { shape: placed, placements: [] };
    bodies[index].placements.push(matrixOf(own(own(placed.Location_1()).Transformation())));
  }
  seen.Clear_1(true);
  return bodies;
}

/** A face that lost its boundary in reading is an endless surface. */
function isBounded(oc: Kernel, face: TopoDS_Shape): boolean {
  return scoped((own) => own(new oc.TopExp_Explorer_2(face, shapeEnum(oc, 'EDGE'), shapeEnum(oc, 'SHAPE'))).More());
}

/** With `shareCopies`, a body that is placed several times is listed once. */
export function listEntities(oc: Kernel, own: Own, shape: TopoDS_Shape, shareCopies: boolean): ShapeEntities {
  const maps = perKind(() => own(new oc.TopTools_IndexedMapOfShape_1()));
  own({ delete: () => Object.values(maps).forEach((map) => void map.Clear_1(true)) });
  const shapes = perKind((): TopoDS_Shape[] => []);
  const bodyOf = perKind((): number[] => []);
  const bodies: BodyShape[] = [];
  const add = (kind: EntityKind, entity: TopoDS_Shape): boolean => {
    if (maps[kind].Add(entity) <= shapes[kind].length) return false;
    shapes[kind].push(entity);
    bodyOf[kind].push(bodies.length);
    return true;
  };
  for (const body of findBodies(oc, own, shape, shareCopies)) {
    const faces = subShapes(oc, own, body.shape, 'FACE').filter((face) => isBounded(oc, face) && add('face', face));
    if (faces.length === 0) continue;
    for (const edge of subShapes(oc, own, body.shape, 'EDGE')) {
      if (oc.BRep_Tool.Degenerated(own(oc.TopoDS.Edge_1(edge))) || !add('edge', edge)) continue;
      for (const vertex of childrenOf(oc, own, edge)) add('vertex', vertex);
    }
    bodies.push(body);
  }
  return { bodies, shapes, bodyOf, indexOf: (kind, entity) => maps[kind].FindIndex(entity) - 1 };
}
