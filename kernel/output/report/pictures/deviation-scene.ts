import { transformDirection, transformPoint } from '../../../base/transform';
import { cross, dot, subtract } from '../../../base/vector';
import type { DeviationMap } from '../../../compare/deviation/types';
import { ownerOf, type Scene, vectorAt } from './scene';

/** The scene with the map's finer triangles in place of the faces that deviate, and a deviation at every corner. */
export function deviationScene(scene: Scene, map: DeviationMap): Scene {
  const replaced = new Set(map.pieces.map(({ face, copy }) => ownerOf(scene.brep, face, copy)));
  const kept = [...scene.owners.keys()].filter((triangle) => !replaced.has(scene.owners[triangle]));
  const count = kept.length + map.triangles.length / 3;
  const [corners, normals, values] = [9, 9, 3].map((size) => new Float32Array(size * count));
  const owners = new Int32Array(count);
  kept.forEach((triangle, at) => {
    corners.set(scene.corners.subarray(9 * triangle, 9 * triangle + 9), 9 * at);
    normals.set(scene.normals.subarray(9 * triangle, 9 * triangle + 9), 9 * at);
    owners[at] = scene.owners[triangle];
  });
  for (const piece of map.pieces) {
    for (let triangle = piece.from; triangle < piece.to; triangle++) {
      const three = Array.from(map.triangles.subarray(3 * triangle, 3 * triangle + 3), (vertex) => ({
        point: transformPoint(scene.frame, vectorAt(map.positions, vertex)),
        normal: transformDirection(scene.frame, vectorAt(map.normals, vertex)),
        value: map.values[vertex],
      }));
      // A mirrored copy or model has the other winding.
      const [a, b, c] = three;
      if (dot(cross(subtract(b.point, a.point), subtract(c.point, a.point)), a.normal) < 0) three.reverse();
      const at = kept.length + triangle;
      three.forEach(({ point, normal, value }, corner) => {
        corners.set(point, 9 * at + 3 * corner);
        normals.set(normal, 9 * at + 3 * corner);
        values[3 * at + corner] = value;
      });
      owners[at] = ownerOf(scene.brep, piece.face, piece.copy);
    }
  }
  return { ...scene, corners, normals, owners, values };
}
