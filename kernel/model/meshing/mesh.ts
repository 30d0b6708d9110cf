import { cross, dot, negate, norm, subtract, type Vec3 } from '../../base/vector';
import { counted } from '../../base/wording';
import type { Mesh } from '../brep/types';

/** The triangles of one face. */
export interface Facets {
  points: Vec3[];
  normals: Vec3[];
  /** Three indices a triangle, counter-clockwise from outside. */
  corners: number[];
}

export const noFacets = (): Facets => ({ points: [], normals: [], corners: [] });

export function areaOf({ points, corners }: Facets): number {
  let twice = 0;
  for (let i = 0; i < corners.length; i += 3) {
    const first = points[corners[i]];
    twice += norm(cross(subtract(points[corners[i + 1]], first), subtract(points[corners[i + 2]], first)));
  }
  return twice / 2;
}

/** The integral of (point - centre) · normal over the triangles. */
export function fluxOf({ points, corners }: Facets, centre: Vec3): number {
  let twice = 0;
  for (let i = 0; i < corners.length; i += 3) {
    const [a, b, c] = corners.slice(i, i + 3).map((corner) => subtract(points[corner], centre));
    twice += dot(a, cross(b, c));
  }
  return twice / 2;
}

export function turnedOver({ points, normals, corners }: Facets): Facets {
  return { points, normals: normals.map(negate), corners: [...corners].reverse() };
}

function startsOf(counts: readonly number[]): Uint32Array {
  const starts = new Uint32Array(counts.length + 1);
  for (const [index, count] of counts.entries()) starts[index + 1] = starts[index] + count;
  return starts;
}

function packed(lists: readonly Vec3[][]): Float32Array {
  const numbers = new Float32Array(3 * lists.reduce((sum, list) => sum + list.length, 0));
  let at = 0;
  for (const list of lists)
    for (const vector of list) for (let axis = 0; axis < 3; axis++) numbers[at++] = vector[axis];
  return numbers;
}

export function assembleMesh(faces: readonly Facets[], edges: readonly Vec3[][]): Mesh {
  const faceStarts = startsOf(faces.map(({ corners }) => corners.length / 3));
  const triangles = new Uint32Array(3 * faceStarts[faces.length]);
  let [at, firstPoint] = [0, 0];
  for (const { corners, points } of faces) {
    for (const corner of corners) triangles[at++] = firstPoint + corner;
    firstPoint += points.length;
  }
  return {
    positions: packed(faces.map(({ points }) => points)),
    normals: packed(faces.map(({ normals }) => normals)),
    triangles,
    faceStarts,
    edgePoints: packed(edges),
    edgeStarts: startsOf(edges.map((points) => points.length)),
  };
}

/** Says how many faces have no triangles, if any. */
export function meshWarnings({ faceStarts }: Mesh): string[] {
  const count = faceStarts.filter((start, face) => start === faceStarts[face + 1]).length;
  if (count === 0) return [];
  return [`${counted(count, 'face')} could not be meshed: matched and exported, but drawn as edges only.`];
}
