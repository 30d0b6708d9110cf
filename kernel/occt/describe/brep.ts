import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import type { Body, Brep, Edge, Entity, EntityKind } from '../../model/brep/types';
import { type EdgeUse, linkEntities, unlinked } from '../../model/geometry/link';
import { shapeEnum, takeVec3 } from '../convert';
import type { Kernel } from '../kernel';
import { scoped } from '../scope';
import { edgeGeometry } from './edge';
import type { BodyShape, ShapeEntities } from './entities';
import { FREEFORM_PRECISION, faceGeometry } from './face';

/** The persistent name of a face, edge or vertex of the shape being described. */
export type NameOf = (shape: TopoDS_Shape, kind: EntityKind) => string;

function describeBody(oc: Kernel, { shape, placements }: BodyShape, faces: number[], hasSplines: boolean): Body {
  const closed = shape.ShapeType() === shapeEnum(oc, 'SOLID');
  const volume = scoped((own) => {
    const properties = own(new oc.GProp_GProps_1());
    if (closed && hasSplines) oc.BRepGProp.VolumeProperties_2(shape, properties, FREEFORM_PRECISION, false, false);
    else if (closed) oc.BRepGProp.VolumeProperties_1(shape, properties, false, false, false);
    return Math.abs(properties.Mass());
  });
  return { name: '', closed, faces, volume, placements };
}

export function describeEntities(oc: Kernel, entities: ShapeEntities, nameOf?: NameOf): Brep {
  const { shapes, bodyOf } = entities;
  const identity = (kind: EntityKind, index: number): Entity => ({
    stepId: null,
    name: nameOf?.(shapes[kind][index], kind) ?? '',
    body: bodyOf[kind][index],
  });
  const vertices = shapes.vertex.map((shape, index) => {
    const point = scoped((own) => takeVec3(oc.BRep_Tool.Pnt(own(oc.TopoDS.Vertex_1(shape)))));
    return { ...identity('vertex', index), point, edges: [] };
  });
  const geometries = shapes.edge.map((shape) => scoped((own) => edgeGeometry(oc, own(oc.TopoDS.Edge_1(shape)))));
  const edges = geometries.map(({ curve, fitted, length, midpoint, tangent, points }, index): Edge => {
    const ends = scoped((own): Edge['vertices'] => {
      const edge = own(oc.TopoDS.Edge_1(shapes.edge[index]));
      const [start, end] = [own(oc.TopExp.FirstVertex(edge, false)), own(oc.TopExp.LastVertex(edge, false))];
      return [entities.indexOf('vertex', start), entities.indexOf('vertex', end)];
    });
    return {
      ...identity('edge', index),
      curve,
      ...(fitted && { fitted }),
      vertices: ends,
      length,
      midpoint,
      tangent,
      points,
      ...unlinked(),
    };
  });
  const facesOfBody = entities.bodies.map((): number[] => []);
  const allUses: EdgeUse[] = [];
  const faces = shapes.face.map((shape, index) => {
    const { face, uses } = faceGeometry(oc, shape, entities, geometries);
    for (const use of uses) allUses.push({ ...use, face: index });
    facesOfBody[bodyOf.face[index]].push(index);
    return { ...identity('face', index), ...face };
  });
  const isSpline = (face: number): boolean => faces[face].fitted || faces[face].surface.type === 'freeform';
  const bodies = entities.bodies.map((body, i) =>
    describeBody(oc, body, facesOfBody[i], facesOfBody[i].some(isSpline)),
  );
  const brep: Brep = { names: nameOf ? 'history' : 'file', bodies, faces, edges, vertices };
  linkEntities(brep, allUses);
  return brep;
}
