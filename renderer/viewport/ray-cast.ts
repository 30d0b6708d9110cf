import { BufferAttribute, DoubleSide, type Ray } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { cached } from '../../kernel/base/collections';
import { geometryOf } from './drawables';
import type { Primitives } from './shape';

/** Indirect, or it would reorder the triangles, whose order tells their faces. */
const treeOf = cached(
  ({ points, indices }: Primitives) =>
    new MeshBVH(geometryOf({ position: new BufferAttribute(points, 3) }, indices), { indirect: true }),
);

/** Whether a ray meets a triangle within `reach`. */
export function hitsFaces(faces: Primitives, ray: Ray, reach = Infinity): boolean {
  return faces.indices.length > 0 && reach > 0 && treeOf(faces).raycastFirst(ray, DoubleSide, 0, reach) !== null;
}
