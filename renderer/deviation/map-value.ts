import { Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../kernel/base/vector';
import type { DeviationMap } from '../../kernel/compare/deviation/types';

/** The map's value at a point of one copy of a face, in the model's own coordinates. Null if the map leaves it out. */
export function mapValueAt(map: DeviationMap, face: number, copy: number, point: Vec3): number | null {
  const piece = map.pieces.find((one) => one.face === face && one.copy === copy);
  if (!piece) return null;
  const [target, triangle, nearest, weights] = [new Vector3(...point), new Triangle(), new Vector3(), new Vector3()];
  let [least, value]: [number, number | null] = [Infinity, null];
  for (let at = 3 * piece.from; at < 3 * piece.to; at += 3) {
    const [a, b, c] = map.triangles.subarray(at, at + 3);
    triangle.a.fromArray(map.positions, 3 * a);
    triangle.b.fromArray(map.positions, 3 * b);
    triangle.c.fromArray(map.positions, 3 * c);
    const gap = triangle.closestPointToPoint(target, nearest).distanceToSquared(target);
    if (!(gap < least) || !triangle.getBarycoord(nearest, weights)) continue;
    least = gap;
    value = weights.x * map.values[a] + weights.y * map.values[b] + weights.z * map.values[c];
  }
  return value;
}
