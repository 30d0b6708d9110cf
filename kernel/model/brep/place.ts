/** The same geometry, moved rigidly or mirrored. */

import { type Box, boxAround } from '../../base/box';
import { compose, isReflection, type Mat4, transformPoint, transformVector } from '../../base/transform';
import { scale, type Vec3 } from '../../base/vector';
import { boxOfFaces } from './bounds';
import { placeSurface } from './surface';
import type { Brep, Curve, Entity, Loop, Mesh } from './types';

const STRAIGHT = ['plane', 'cylinder'];
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

function cornersOf({ min, max }: Box): Vec3[] {
  return CORNERS.map((corner) => min.map((low, axis) => ((corner >> axis) & 1 ? max[axis] : low)) as Vec3);
}

/** In a mirror, the face lies to the right of its loop, so the loop must run the other way. */
const reversedLoop = ({ outer, coedges }: Loop): Loop => ({
  outer,
  coedges: coedges.map(({ edge, reversed }) => ({ edge, reversed: !reversed })).reverse(),
});

/** Moves the bodies that `moves` accepts, or all. */
export function placeBrep(brep: Brep, matrix: Mat4, moves: (body: number) => boolean = () => true): Brep {
  const mirrors = isReflection(matrix);
  const point = (at: Vec3): Vec3 => transformPoint(matrix, at);
  const vector = (along: Vec3): Vec3 => transformVector(matrix, along);
  const curve = (old: Curve): Curve => {
    if (old.type === 'freeform') return old;
    if (old.type === 'line') return { ...old, origin: point(old.origin), direction: vector(old.direction) };
    return { ...old, center: point(old.center), axis: scale(vector(old.axis), mirrors ? -1 : 1) };
  };
  const each = <Item extends Entity>(items: Item[], moved: (item: Item, index: number) => Partial<Item>): Item[] =>
    items.map((item, index) => (moves(item.body) ? { ...item, ...moved(item, index) } : item));
  return {
    names: brep.names,
    bodies: brep.bodies.map((body, index) =>
      moves(index) ? { ...body, placements: body.placements.map((one) => compose(matrix, one)) } : body,
    ),
    faces: each(brep.faces, (face, index) => ({
      surface: placeSurface(face.surface, matrix),
      loops: mirrors ? face.loops.map(reversedLoop) : face.loops,
      centroid: point(face.centroid),
      meanNormal: vector(face.meanNormal),
      // A straight face reaches furthest on its boundary. For others the turned box, which may be loose, has to do.
      box: STRAIGHT.includes(face.surface.type)
        ? boxOfFaces(brep, [index], matrix)
        : boxAround(cornersOf(face.box).map(point)),
      samples: face.samples.map((sample) => ({ point: point(sample.point), normal: vector(sample.normal) })),
    })),
    edges: each(brep.edges, (edge) => ({
      curve: curve(edge.curve),
      midpoint: point(edge.midpoint),
      tangent: vector(edge.tangent),
      normals: edge.normals.map(vector),
      points: edge.points.map(point),
    })),
    vertices: each(brep.vertices, (vertex) => ({ point: point(vertex.point) })),
  };
}

/** Moves the triangles of the faces, and the lines of the edges, that `moves` accepts, or all. */
export function placeMesh(
  mesh: Mesh,
  matrix: Mat4,
  moves: (kind: 'face' | 'edge', index: number) => boolean = () => true,
): Mesh {
  const { faceStarts, edgeStarts } = mesh;
  const [positions, normals, edgePoints] = [mesh.positions, mesh.normals, mesh.edgePoints].map((values) =>
    values.slice(),
  );
  const [triangles, mirrors] = [mesh.triangles.slice(), isReflection(matrix)];
  const move = (target: Float32Array, source: Float32Array, at: number, how: typeof transformPoint): void =>
    target.set(how(matrix, [source[3 * at], source[3 * at + 1], source[3 * at + 2]]), 3 * at);
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    if (!moves('face', face)) continue;
    const corners = triangles.subarray(3 * faceStarts[face], 3 * faceStarts[face + 1]);
    for (const corner of new Set(corners)) {
      move(positions, mesh.positions, corner, transformPoint);
      move(normals, mesh.normals, corner, transformVector);
    }
    if (mirrors) corners.reverse();
  }
  for (let edge = 0; edge + 1 < edgeStarts.length; edge++) {
    if (!moves('edge', edge)) continue;
    for (let at = edgeStarts[edge]; at < edgeStarts[edge + 1]; at++)
      move(edgePoints, mesh.edgePoints, at, transformPoint);
  }
  return { ...mesh, positions, normals, triangles, edgePoints };
}
