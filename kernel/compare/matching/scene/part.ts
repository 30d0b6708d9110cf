/** One body, or several that are compared as one. Its patches are ordered by geometry, never by the file. */
import { sum } from '../../../base/collections';
import type { Mat4 } from '../../../base/transform';
import { distance, type Vec3, weightedMean } from '../../../base/vector';
import { copyTransforms } from '../../../model/brep/topology';
import type { Brep } from '../../../model/brep/types';
import { type Patch, patchesOf } from '../../../model/patches/graph';

export interface Part {
  brep: Brep;
  bodies: number[];
  patches: Patch[];
  area: number;
  /** The centroid of the whole boundary. */
  centre: Vec3;
  /** The root-mean-square distance of the boundary from `centre`, which no rotation changes. */
  radius: number;
}

export function partOfPatches(brep: Brep, bodies: number[], patches: Patch[]): Part {
  const area = sum(patches, (patch) => patch.area);
  const centre = weightedMean(
    patches,
    (patch) => patch.centroid,
    (patch) => patch.area,
  );
  // A patch's own extent counts too, or a lone sphere would have no size.
  const spread = sum(patches, (patch) => patch.area * (distance(patch.centroid, centre) ** 2 + patch.area / 6));
  return { brep, bodies, patches, area, centre, radius: Math.sqrt(spread / area) || 1 };
}

export function describePart(brep: Brep, bodies: number[]): Part {
  const faces = bodies.flatMap((body) => brep.bodies[body].faces);
  return partOfPatches(brep, bodies, patchesOf(brep, faces));
}

export const copiesOf = (part: Part): Mat4[] => copyTransforms(part.brep.bodies[part.bodies[0]]);
