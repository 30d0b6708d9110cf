/** The same geometry, moved rigidly. */

import { type Box, boxAround } from '../base/box';
import { compose, type Mat4, transformPoint, transformVector } from '../base/transform';
import type { Vec3 } from '../base/vector';
import { boxOfFaces } from '../model/brep/bounds';
import { placeSurface } from '../model/brep/surface';
import type { Brep, Curve, Mesh } from '../model/brep/types';

const STRAIGHT = ['plane', 'cylinder'];
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

function cornersOf({ min, max }: Box): Vec3[] {
  return CORNERS.map((corner) => min.map((low, axis) => ((corner >> axis) & 1 ? max[axis] : low)) as Vec3);
}

export function placeBrep(brep: Brep, matrix: Mat4): Brep {
  const point = (at: Vec3): Vec3 => transformPoint(matrix, at);
  const vector = (along: Vec3): Vec3 => transformVector(matrix, along);
  const curve = (old: Curve): Curve => {
    if (old.type === 'freeform') return old;
    if (old.type === 'line') return { ...old, origin: point(old.origin), direction: vector(old.direction) };
    return { ...old, center: point(old.center), axis: vector(old.axis) };
  };
  return {
    names: brep.names,
    bodies: brep.bodies.map((body) => ({ ...body, placements: body.placements.map((one) => compose(matrix, one)) })),
    faces: brep.faces.map((face, index) => ({
      ...face,
      surface: placeSurface(face.surface, matrix),
      centroid: point(face.centroid),
      meanNormal: vector(face.meanNormal),
      // A straight face reaches furthest on its boundary. For others the turned box, which may be loose, has to do.
      box: STRAIGHT.includes(face.surface.type)
        ? boxOfFaces(brep, [index], matrix)
        : boxAround(cornersOf(face.box).map(point)),
      samples: face.samples.map((sample) => ({ point: point(sample.point), normal: vector(sample.normal) })),
    })),
    edges: brep.edges.map((edge) => ({
      ...edge,
      curve: curve(edge.curve),
      midpoint: point(edge.midpoint),
      tangent: vector(edge.tangent),
      normals: edge.normals.map(vector),
      points: edge.points.map(point),
    })),
    vertices: brep.vertices.map((vertex) => ({ ...vertex, point: point(vertex.point) })),
  };
}

export function placeMesh(mesh: Mesh, matrix: Mat4): Mesh {
  const each = (values: Float32Array, move: typeof transformPoint): Float32Array => {
    const moved = new Float32Array(values.length);
    for (let at = 0; at < values.length; at += 3)
      moved.set(move(matrix, [values[at], values[at + 1], values[at + 2]]), at);
    return moved;
  };
  return {
    ...mesh,
    positions: each(mesh.positions, transformPoint),
    normals: each(mesh.normals, transformVector),
    edgePoints: each(mesh.edgePoints, transformPoint),
  };
}
