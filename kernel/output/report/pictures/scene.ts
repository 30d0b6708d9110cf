import { sum } from '../../../base/collections';
import { compose, isReflection, type Mat4, transformDirection, transformPoint } from '../../../base/transform';
import type { Vec3 } from '../../../base/vector';
import { copyTransforms } from '../../../model/brep/topology';
import type { Body, Brep, EntityKind, Mesh } from '../../../model/brep/types';

/** Every copy of some bodies as loose triangles, in the frame that both revisions share. */
export interface Scene {
  brep: Brep;
  mesh: Mesh;
  frame: Mat4;
  /** Nine numbers a triangle. */
  corners: Float32Array;
  normals: Float32Array;
  /** The `ownerOf` each triangle. */
  owners: Int32Array;
  /** One for each corner, for a colour map. */
  values?: Float32Array;
}

/** One number for one copy of a face. That of the first copy is the face's own index. */
export const ownerOf = ({ faces }: Brep, face: number, copy: number): number => face + copy * faces.length;
export const faceOfOwner = ({ faces }: Brep, owner: number): number => owner % faces.length;

/** Of every copy of the faces. */
export const ownersOf = (brep: Brep, faces: number[]): number[] =>
  faces.flatMap((face) => brep.bodies[brep.faces[face].body].placements.map((_, copy) => ownerOf(brep, face, copy)));

/** Of every face of some copies of bodies. */
export const ownersOfCopies = (brep: Brep, copies: readonly { body: number; copy: number }[]): number[] =>
  copies.flatMap(({ body, copy }) => brep.bodies[body].faces.map((face) => ownerOf(brep, face, copy)));

export const vectorAt = (list: Float32Array, index: number): Vec3 => [
  list[3 * index],
  list[3 * index + 1],
  list[3 * index + 2],
];

export function sceneOf(brep: Brep, mesh: Mesh, frame: Mat4, bodies: Body[] = brep.bodies): Scene {
  const { faceStarts } = mesh;
  const trianglesOf = (body: Body): number => sum(body.faces, (face) => faceStarts[face + 1] - faceStarts[face]);
  const count = sum(bodies, (body) => trianglesOf(body) * body.placements.length);
  const [corners, normals] = [new Float32Array(9 * count), new Float32Array(9 * count)];
  const owners = new Int32Array(count);
  let corner = 0;
  for (const body of bodies) {
    for (const [copy, transform] of copyTransforms(body).entries()) {
      const placement = compose(frame, transform);
      const isMirrored = isReflection(placement);
      for (const face of body.faces) {
        const vertices = mesh.triangles.slice(3 * faceStarts[face], 3 * faceStarts[face + 1]);
        // A reflection turns the triangles' winding, by which the outside is told.
        for (const vertex of isMirrored ? vertices.reverse() : vertices) {
          corners.set(transformPoint(placement, vectorAt(mesh.positions, vertex)), 3 * corner);
          normals.set(transformDirection(placement, vectorAt(mesh.normals, vertex)), 3 * corner);
          owners[Math.floor(corner++ / 3)] = ownerOf(brep, face, copy);
        }
      }
    }
  }
  return { brep, mesh, frame, corners, normals, owners };
}

/** Nine numbers for each triangle of the owners. */
export const cornersOf = ({ corners, owners }: Scene, wanted: ReadonlySet<number>): Float32Array =>
  corners.filter((_, at) => wanted.has(owners[Math.floor(at / 9)]));

/** The mesh points of an entity's first copy; along an edge they are in order. */
export function pointsOf({ brep, mesh, frame }: Scene, kind: EntityKind, index: number): Vec3[] {
  const points: Vec3[] = [];
  if (kind === 'vertex') points.push(brep.vertices[index].point);
  if (kind === 'edge') {
    for (let at = mesh.edgeStarts[index]; at < mesh.edgeStarts[index + 1]; at++) {
      points.push(vectorAt(mesh.edgePoints, at));
    }
  }
  if (kind === 'face') {
    const vertices = new Set(mesh.triangles.subarray(3 * mesh.faceStarts[index], 3 * mesh.faceStarts[index + 1]));
    for (const vertex of vertices) points.push(vectorAt(mesh.positions, vertex));
  }
  return points.map((point) => transformPoint(frame, point));
}
