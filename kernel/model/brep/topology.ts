import { compose, invert, type Mat4 } from '../../base/transform';
import type { Body, Brep, Entity, EntityKind, Face, PerKind } from './types';

export function entitiesOf(brep: Brep, kind: EntityKind): Entity[] {
  return kind === 'face' ? brep.faces : kind === 'edge' ? brep.edges : brep.vertices;
}

export function perKind<T>(make: (kind: EntityKind) => T): PerKind<T> {
  return { face: make('face'), edge: make('edge'), vertex: make('vertex') };
}

export function edgesOfFace(face: Face): number[] {
  return [...new Set(face.loops.flatMap((loop) => loop.coedges.map((coedge) => coedge.edge)))];
}

export function neighboursOfFace(brep: Brep, index: number): number[] {
  const around = edgesOfFace(brep.faces[index]).flatMap((edge) => brep.edges[edge].faces);
  return [...new Set(around)].filter((face) => face !== index);
}

export function facesOfVertex(brep: Brep, index: number): number[] {
  return [...new Set(brep.vertices[index].edges.flatMap((edge) => brep.edges[edge].faces))];
}

/** What takes a body as it is described to each of its copies; the first is the identity. */
export function copyTransforms(body: Body): Mat4[] {
  const toPart = invert(body.placements[0]);
  return body.placements.map((placement) => compose(placement, toPart));
}
