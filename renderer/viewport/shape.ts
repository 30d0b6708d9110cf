/** A layer's geometry in flat arrays, with every copy of every body in its place, so that one call draws a kind. */

import { compose, IDENTITY, type Mat4, scaleOf } from '../../kernel/base/transform';
import type { Vec3 } from '../../kernel/base/vector';
import { copyTransforms, entitiesOf, perKind } from '../../kernel/model/brep/topology';
import type { EntityKind, Mesh, PerKind } from '../../kernel/model/brep/types';
import type { Layer } from './types';

/** Triangles, line segments or points. */
export interface Primitives {
  points: Float32Array;
  /** Empty but for triangles. */
  normals: Float32Array;
  /** Three, two or one a primitive. */
  indices: Uint32Array;
  /** Entity `i` has the indices from `starts[i]` up to `starts[i + 1]`. */
  starts: Uint32Array;
}

export type Shape = PerKind<Primitives>;
export type ShapeSource = Pick<Layer, 'mesh' | 'brep' | 'bodyMatrices' | 'looks'>;

/** Indices a primitive. */
export const CORNERS: PerKind<number> = { face: 3, edge: 2, vertex: 1 };
const NO_NORMALS = new Float32Array();
export const countTo = (length: number): Uint32Array => Uint32Array.from({ length }, (_, index) => index);

function segmentsOf({ edgePoints, edgeStarts }: Mesh): Primitives {
  const indices = new Uint32Array((2 * edgePoints.length) / 3);
  const starts = new Uint32Array(Math.max(1, edgeStarts.length));
  let used = 0;
  for (let edge = 0; edge + 1 < edgeStarts.length; edge++) {
    for (let point = edgeStarts[edge]; point + 1 < edgeStarts[edge + 1]; point++) {
      indices[used++] = point;
      indices[used++] = point + 1;
    }
    starts[edge + 1] = used;
  }
  return { points: edgePoints, normals: NO_NORMALS, indices: indices.subarray(0, used), starts };
}

function described({ mesh, brep }: ShapeSource): Shape {
  const vertices = brep?.vertices ?? [];
  return {
    face: {
      points: mesh.positions,
      normals: mesh.normals,
      indices: mesh.triangles,
      starts: mesh.faceStarts.map((start) => 3 * start),
    },
    edge: segmentsOf(mesh),
    vertex: {
      points: new Float32Array(vertices.flatMap((vertex) => vertex.point)),
      normals: NO_NORMALS,
      indices: countTo(vertices.length),
      starts: countTo(vertices.length + 1),
    },
  };
}

/** `w` is 1 for a point and 0 for a direction. */
function move(m: Mat4, w: number, from: Float32Array, source: number, to: Float32Array, target: number): void {
  const k = w ? 1 : 1 / scaleOf(m);
  for (let axis = 0; axis < 3; axis++) {
    const turned = m[axis] * from[source] + m[4 + axis] * from[source + 1] + m[8 + axis] * from[source + 2];
    to[target + axis] = k * turned + w * m[12 + axis];
  }
}

function placed(source: Primitives, copiesOf: (entity: number) => Mat4[]): Primitives {
  const starts = new Uint32Array(source.starts.length);
  const owned: number[][] = [];
  let pointCount = 0;
  for (let entity = 0; entity + 1 < starts.length; entity++) {
    const own = source.indices.subarray(source.starts[entity], source.starts[entity + 1]);
    owned.push([...new Set(own)]);
    starts[entity + 1] = starts[entity] + own.length * copiesOf(entity).length;
    pointCount += owned[entity].length * copiesOf(entity).length;
  }
  const points = new Float32Array(3 * pointCount);
  const normals = source.normals.length > 0 ? new Float32Array(3 * pointCount) : NO_NORMALS;
  const indices = new Uint32Array(starts[starts.length - 1]);
  const renumbered = new Uint32Array(source.points.length / 3);
  let [nextPoint, nextIndex] = [0, 0];
  owned.forEach((own, entity) => {
    for (const copy of copiesOf(entity)) {
      for (const point of own) {
        move(copy, 1, source.points, 3 * point, points, 3 * nextPoint);
        if (normals.length > 0) move(copy, 0, source.normals, 3 * point, normals, 3 * nextPoint);
        renumbered[point] = nextPoint++;
      }
      for (let at = source.starts[entity]; at < source.starts[entity + 1]; at++) {
        indices[nextIndex++] = renumbered[source.indices[at]];
      }
    }
  });
  return { points, normals, indices, starts };
}

/** What takes a body as it is described to each of its copies in the layer. */
export function placementsOf({ brep, bodyMatrices }: ShapeSource, body: number): Mat4[] {
  return brep
    ? copyTransforms(brep.bodies[body]).map((copy) => compose(bodyMatrices?.[body] ?? IDENTITY, copy))
    : [IDENTITY];
}

/** The copies that have `look`; by default, those that are drawn solid. */
export function shapeOf(source: ShapeSource, look?: 'faint'): Shape {
  const { brep, bodyMatrices, looks } = source;
  const shape = described(source);
  const isAsDescribed = brep?.bodies.every(
    (body, index) => body.placements.length < 2 && !bodyMatrices?.[index] && looks?.[index]?.[0] === look,
  );
  if (!brep || isAsDescribed) return shape;
  const copies = brep.bodies.map((_, body) =>
    placementsOf(source, body).filter((_, copy) => looks?.[body]?.[copy] === look),
  );
  return perKind((kind: EntityKind) => placed(shape[kind], (entity) => copies[entitiesOf(brep, kind)[entity].body]));
}

/** The indices of some entities' primitives. Entities that the shape lacks have none. */
export function indicesOf({ indices, starts }: Primitives, entities: readonly number[]): Uint32Array {
  let length = 0;
  for (const entity of entities) length += starts[entity + 1] - starts[entity] || 0;
  const chosen = new Uint32Array(length);
  let used = 0;
  for (const entity of entities) {
    for (let at = starts[entity]; at < starts[entity + 1]; at++) chosen[used++] = indices[at];
  }
  return chosen;
}

/** The entity that holds position `at` of the indices. */
export function ownerOf({ starts }: Primitives, at: number): number {
  let [low, high] = [0, starts.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= at) low = middle;
    else high = middle;
  }
  return low;
}

/** Towards the faces, edges and corners of a cube; one of each opposite pair. */
const DIRECTIONS: Vec3[] = [-1, 0, 1]
  .flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z): Vec3 => [x, y, z])))
  .slice(0, 13);

/** The points that reach furthest in 26 directions: few, yet close to the true outline from any side. */
export function extremesOf(points: Float32Array, indices: Uint32Array): Vec3[] {
  if (indices.length === 0) return [];
  return DIRECTIONS.flatMap(([x, y, z]) => {
    let [least, most, first, last] = [Infinity, -Infinity, 0, 0];
    for (let at = 0; at < indices.length; at++) {
      const point = 3 * indices[at];
      const reach = x * points[point] + y * points[point + 1] + z * points[point + 2];
      if (reach < least) {
        least = reach;
        first = point;
      }
      if (reach > most) {
        most = reach;
        last = point;
      }
    }
    return [first, last].map((point): Vec3 => [points[point], points[point + 1], points[point + 2]]);
  });
}
