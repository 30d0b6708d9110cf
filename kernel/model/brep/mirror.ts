/**
 * A part that is placed as its mirror image is a body of its own. Surfaces and loops are only read in right-handed
 * coordinates, so it is described and meshed at the reflection of its true place, and reflected back afterwards.
 */
import { compose, fromColumns, isReflection, type Mat4 } from '../../base/transform';
import { placeBrep, placeMesh } from './place';
import { entitiesOf } from './topology';
import type { Brep, Mesh } from './types';

/** The reflection in the YZ plane. */
export const MIRROR: Mat4 = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);

/** Where a body with this placement is described. */
export const unmirrored = (placement: Mat4): Mat4 => (isReflection(placement) ? compose(MIRROR, placement) : placement);

/** Reflects each body that was described at its `unmirrored` placement to its true place. */
export function withMirrorImages<Loaded extends { brep: Brep; mesh?: Mesh }>(loaded: Loaded): Loaded {
  const { brep, mesh } = loaded;
  const isImage = brep.bodies.map(({ placements }) => isReflection(placements[0]));
  if (!isImage.includes(true)) return loaded;
  const { faces, edges, vertices } = placeBrep(brep, MIRROR, (body) => isImage[body]);
  return {
    ...loaded,
    brep: { ...brep, faces, edges, vertices },
    ...(mesh && { mesh: placeMesh(mesh, MIRROR, (kind, index) => isImage[entitiesOf(brep, kind)[index].body]) }),
  };
}
