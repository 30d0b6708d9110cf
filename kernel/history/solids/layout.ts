/**
 * Volume, area, centroid and bounds miss an edit that is symmetric, such as a larger bolt circle, or small beside the
 * part. The layout sees those: it sums the place and size of every face, each with a weight that its name gives it.
 * It is stored with a geometric feature, so its definition must not change.
 */
import { createHash } from 'node:crypto';
import { addScaled, type Vec3 } from '../../base/vector';
import { extentOf } from './measure';
import type { NamedSolid, Workspace } from './shapes';

/** From 1 to 2, and different for faces that are alike, so that their moves do not cancel. */
const weightOf = (name: string): number => 1 + createHash('sha256').update(name).digest().readUInt32BE() / 2 ** 32;

/** In mm. */
export function layoutOf(space: Workspace, solid: NamedSolid | null): Vec3 {
  return (solid?.faces ?? []).reduce<Vec3>(
    (sum, { face, name }) => {
      const { area, centroid } = extentOf(space, face);
      return addScaled(sum, addScaled(centroid, [1, 1, 1], Math.sqrt(Math.abs(area))), weightOf(name));
    },
    [0, 0, 0],
  );
}
