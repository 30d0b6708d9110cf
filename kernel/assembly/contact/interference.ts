/** How deep two solids lie in each other, from points on the triangles of each that are inside the other. */
import { BackSide, Box3, BufferAttribute, BufferGeometry, DoubleSide, FrontSide, Matrix4, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { cached } from '../../base/collections';
import { invert, type Mat4 } from '../../base/transform';
import type { Mesh } from '../../model/brep/types';
import type { Part } from '../types';
import { byArrangement } from './contacts';
import { TOUCHING } from './fits';

/** Directions along which no CAD model lines up. */
const RAYS = [
  new Vector3(0.7427, 0.5343, 0.4037),
  new Vector3(-0.4613, 0.3571, -0.8122),
  new Vector3(0.2903, -0.9181, -0.2698),
];

/** In mm. */
export interface Depth {
  /** Deeper than the triangles can be off their faces. */
  certain: number;
  /** Whatever the triangles show. */
  apparent: number;
}

/** The triangles of a part's closed bodies. */
interface Solid {
  tree: MeshBVH;
  box: Box3;
  corners(triangle: number): Vector3[];
  /** In mm: how far the triangle may lie from its curved face. */
  sag(triangle: number): number;
}

function closedTriangles({ brep }: Part, { triangles, faceStarts }: Mesh): Uint32Array {
  if (brep.bodies.every(({ closed }) => closed)) return triangles.slice();
  const faces = brep.bodies.filter(({ closed }) => closed).flatMap((body) => body.faces);
  return Uint32Array.from(
    faces.flatMap((face) => [...triangles.subarray(3 * faceStarts[face], 3 * faceStarts[face + 1])]),
  );
}

const solidOf = cached((part: Part): Solid | null => {
  const { mesh } = part;
  const indices = mesh && closedTriangles(part, mesh);
  if (!mesh || !indices?.length) return null;
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(mesh.positions, 3));
  // Building the tree sorts `indices`, and triangles go by their place there.
  const tree = new MeshBVH(geometry.setIndex(new BufferAttribute(indices, 1)));
  const vectors = (values: Float32Array, triangle: number): Vector3[] =>
    [0, 1, 2].map((corner) => new Vector3().fromArray(values, 3 * indices[3 * triangle + corner]));
  const corners = (triangle: number): Vector3[] => vectors(mesh.positions, triangle);
  const sag = (triangle: number): number => {
    const [points, normals] = [corners(triangle), vectors(mesh.normals, triangle)];
    const ofSide = (from: number, to: number): number =>
      Math.abs(points[from].clone().sub(points[to]).dot(normals[from].clone().sub(normals[to]))) / 8;
    return Math.max(ofSide(0, 1), ofSide(1, 2), ofSide(2, 0));
  };
  return { tree, box: tree.getBoundingBox(new Box3()), corners, sag };
});

/** Whether a ray from the point first meets the solid from behind. */
function leaves({ tree }: Solid, point: Vector3, direction: Vector3): boolean {
  const ray = new Ray(point, direction);
  const exit = tree.raycastFirst(ray, BackSide);
  return exit !== null && tree.raycastFirst(ray, FrontSide, 0, exit.distance) === null;
}

/** The corners and the middle of a triangle, and the middle of each stretch into which the solid cuts its sides. */
function probesOf(corners: Vector3[], { tree }: Solid): Vector3[] {
  const stretches = corners.flatMap((from, corner) => {
    const along = corners[(corner + 1) % 3].clone().sub(from);
    const [length, ray] = [along.length(), new Ray(from, along.normalize())];
    const cuts = [0, length, ...tree.raycast(ray, DoubleSide, 0, length).map(({ distance }) => distance)];
    return cuts
      .sort((a, b) => a - b)
      .flatMap((cut, at) => (at > 0 ? ray.at((cuts[at - 1] + cut) / 2, new Vector3()) : []));
  });
  return [...corners, corners[0].clone().add(corners[1]).add(corners[2]).divideScalar(3), ...stretches];
}

/** The greatest sag around a point. A flat triangle has none, yet its side along a hole is as coarse as the hole's wall. */
function sagNear({ tree, sag }: Solid, point: Vector3, reach: number): number {
  const foot = new Vector3();
  let greatest = 0;
  tree.shapecast({
    intersectsBounds: (box) => box.distanceToPoint(point) <= reach,
    intersectsTriangle(corners, triangle) {
      if (corners.closestPointToPoint(point, foot).distanceTo(point) <= reach)
        greatest = Math.max(greatest, sag(triangle));
    },
  });
  return greatest;
}

/** `toHost` takes the coordinates of `guest` to those of `host`. */
function deepen(host: Solid, guest: Solid, toHost: Mat4, depth: Depth): void {
  const matrix = new Matrix4().fromArray(toHost);
  const reach = host.box.clone().expandByScalar(-TOUCHING);
  const toGuest = matrix.clone().invert();
  const window = reach.clone().applyMatrix4(toGuest);
  guest.tree.shapecast({
    intersectsBounds: (box) => box.intersectsBox(window),
    intersectsTriangle(_, triangle) {
      const corners = guest.corners(triangle).map((corner) => corner.applyMatrix4(matrix));
      for (const point of probesOf(corners, host)) {
        if (!reach.containsPoint(point) || !leaves(host, point, RAYS[0])) continue;
        const nearest = host.tree.closestPointToPoint(point);
        if (!nearest || nearest.distance <= depth.certain || !RAYS.every((ray) => leaves(host, point, ray))) continue;
        depth.apparent = Math.max(depth.apparent, nearest.distance);
        const reachOfSag = nearest.distance + TOUCHING;
        const doubt =
          TOUCHING + sagNear(guest, point.clone().applyMatrix4(toGuest), reachOfSag) + sagNear(host, point, reachOfSag);
        if (nearest.distance > doubt) depth.certain = nearest.distance;
      }
    },
  });
}

/** Zero for parts that only touch, and for those without a closed body or a mesh. */
export const interferenceOf = byArrangement((first, second, toA): Depth => {
  const [a, b] = [solidOf(first), solidOf(second)];
  const depth = { certain: 0, apparent: 0 };
  if (!a || !b) return depth;
  deepen(a, b, toA, depth);
  deepen(b, a, invert(toA), depth);
  return depth;
});
