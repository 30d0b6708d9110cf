import { cross, dot, norm, subtract, type Vec3 } from '../../base/vector';
import type { Mesh } from '../../model/brep/types';

/** The area and enclosed volume of the triangles, and the share of the area that its normals contradict. */
export function measureMesh({ positions, normals, triangles }: Mesh) {
  const at = (values: Float32Array, index: number) => [...values.subarray(3 * index, 3 * index + 3)] as Vec3;
  let [area, volume, tilted] = [0, 0, 0];
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = [...triangles.subarray(i, i + 3)];
    const [a, b, c] = corners.map((corner) => at(positions, corner));
    const twice = cross(subtract(b, a), subtract(c, a));
    area += norm(twice) / 2;
    volume += dot(a, twice) / 6;
    if (corners.some((corner) => dot(at(normals, corner), twice) < 0.7 * norm(twice))) tilted += norm(twice) / 2;
  }
  return { area, volume, tilted: tilted / area };
}
