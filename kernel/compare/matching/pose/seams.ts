/** Seams are no part of a design, but a body that was only moved takes them along. They can tell symmetric poses apart. */
import { transformPoint } from '../../../base/transform';
import { across, dot, mean, norm, subtract, unit, type Vec3 } from '../../../base/vector';
import type { Pairing } from '../pairing';
import type { PlacedPatch, Scene } from '../scene/scene';

/** As a cosine. */
const SAME_WAY = 0.999;
/** The mean normal of a cylinder that goes all the way round is shorter than this. */
const WHOLE = 0.01;

/** From the axis of a whole cylinder towards its vertices. */
function seamOf(scene: Scene, { side, faces, surface, meanNormal }: PlacedPatch): Vec3 | null {
  if (surface.type !== 'cylinder' || faces.length > 1 || norm(meanNormal) > WHOLE) return null;
  const { brep } = scene.parts[side];
  const vertices = brep.faces[faces[0]].loops.flatMap((loop) =>
    loop.coedges.flatMap(({ edge }) => brep.edges[edge].vertices),
  );
  const middle = transformPoint(scene.frames[side], mean(vertices.map((vertex) => brep.vertices[vertex].point)));
  const offset = across(subtract(middle, surface.origin), surface.axis);
  return norm(offset) > surface.radius / 2 ? unit(offset) : null;
}

/** Whether at least two matched cylinders have seams, and every one points the same way in both revisions. */
export function seamsAgree({ scene, groups }: Pairing): boolean {
  const cosines = [...groups].flatMap(({ before, after }) => {
    const [a, b] = [before, after].map((patches) => (patches.length === 1 ? seamOf(scene, patches[0]) : null));
    return a && b ? [dot(a, b)] : [];
  });
  return cosines.length > 1 && cosines.every((cosine) => cosine > SAME_WAY);
}
