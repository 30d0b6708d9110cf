/**
 * A stand-in for a freeform face, of which the B-rep has only the edges and some samples. Its triangles span the edges,
 * so that the solid stays closed, and `error` tells how much volume lies between them and the real surface.
 */
import { best, sum } from '../../../base/collections';
import { cross, distance, dot, mean, norm, subtract, unit, type Vec3 } from '../../../base/vector';
import type { Brep, Face, SurfacePoint } from '../../../model/brep/types';

export type Triangle = [Vec3, Vec3, Vec3];

export interface Facets {
  triangles: Triangle[];
  /** mm³. */
  error: number;
}

/** How many times its length a diagonal counts for when its triangle lies across the surface. */
const CROSSWISE = 4;

const areaVector = ([a, b, c]: Triangle): Vec3 => cross(subtract(b, a), subtract(c, a));

/** The points of a face whose normals are known: its samples and the middles of its edges. */
export function postsOf(brep: Brep, index: number): SurfacePoint[] {
  const { samples, loops } = brep.faces[index];
  const middles = loops.flatMap(({ coedges }) =>
    coedges.map(({ edge }): SurfacePoint => {
      const { midpoint, faces, normals } = brep.edges[edge];
      return { point: midpoint, normal: normals[faces.indexOf(index)] };
    }),
  );
  return [...samples, ...middles.filter(({ normal }) => normal)];
}

/** The loops as one polygon, each joined to it where they are closest. */
function polygonOf(brep: Brep, { loops }: Face): Vec3[] {
  const rings = loops.map(({ coedges }) =>
    coedges.flatMap(({ edge, reversed }) => {
      const { points } = brep.edges[edge];
      return (reversed ? [...points].reverse() : points).slice(1);
    }),
  );
  return rings
    .filter((ring) => ring.length > 0)
    .reduce<Vec3[]>((polygon, ring) => {
      const at = best(polygon.keys(), (i) => -distance(polygon[i], ring[0]));
      return at === undefined ? ring : [...polygon.slice(0, at + 1), ...ring, ring[0], ...polygon.slice(at)];
    }, []);
}

/** Where a line meets a triangle, as a multiple of `d`; null if it misses. Written out, since it runs very often. */
export function pierce(triangle: Triangle, origin: Vec3, d: Vec3): number | null {
  const a = triangle[0];
  const bx = triangle[1][0] - a[0];
  const by = triangle[1][1] - a[1];
  const bz = triangle[1][2] - a[2];
  const cx = triangle[2][0] - a[0];
  const cy = triangle[2][1] - a[1];
  const cz = triangle[2][2] - a[2];
  const x = origin[0] - a[0];
  const y = origin[1] - a[1];
  const z = origin[2] - a[2];
  const px = d[1] * cz - d[2] * cy;
  const py = d[2] * cx - d[0] * cz;
  const pz = d[0] * cy - d[1] * cx;
  const determinant = bx * px + by * py + bz * pz;
  const u = (x * px + y * py + z * pz) / determinant;
  if (!(u >= 0 && u <= 1)) return null;
  const q = cross([x, y, z], [bx, by, bz]);
  const v = dot(d, q) / determinant;
  return v >= 0 && u + v <= 1 ? dot([cx, cy, cz], q) / determinant : null;
}

export const normalOf = (triangle: Triangle): Vec3 => unit(areaVector(triangle));

export function facetsOf(brep: Brep, index: number): Facets {
  const face = brep.faces[index];
  const [polygon, posts] = [polygonOf(brep, face), postsOf(brep, index)];
  const earAt = (at: number): Triangle => [polygon.at(at - 1) as Vec3, polygon[at], polygon[(at + 1) % polygon.length]];
  const costAt = (at: number): number => {
    const ear = earAt(at);
    const middle = mean(ear);
    const post = best(posts, ({ point }) => -distance(point, middle));
    const facing = post && norm(areaVector(ear)) > 0 ? dot(normalOf(ear), post.normal) : 1;
    return distance(ear[0], ear[2]) * (1 + CROSSWISE * (1 - facing));
  };
  const costs = polygon.map((_, at) => costAt(at));
  const triangles: Triangle[] = [];
  while (polygon.length > 2) {
    const at = best(costs.keys(), (i) => -costs[i]) ?? 0;
    triangles.push(earAt(at));
    polygon.splice(at, 1);
    costs.splice(at, 1);
    for (const beside of [at + polygon.length - 1, at])
      costs[beside % polygon.length] = costAt(beside % polygon.length);
  }
  // Each sample is measured against the triangles so far, and then becomes a corner of them.
  const size = Math.sqrt(face.area);
  const gaps = face.samples.map(({ point, normal }) => {
    const hits = triangles.map((triangle) => pierce(triangle, point, normal) ?? Infinity);
    const at = best(hits.keys(), (i) => -Math.abs(hits[i]));
    if (at === undefined) return size / 4;
    const [a, b, c] = triangles[at];
    triangles.splice(at, 1, [a, b, point], [b, c, point], [c, a, point]);
    return Math.abs(hits[at]);
  });
  return { triangles, error: (face.area * sum(gaps, (gap) => gap)) / Math.max(gaps.length, 1) };
}
