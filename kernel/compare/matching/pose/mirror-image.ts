/** The poses in which one part would be the mirror image of the other. */
import { ascending, ratio } from '../../../base/collections';
import { mapPair, type Pair } from '../../../base/pair';
import { compose, fromColumns, scaling, transformPoint, transformVector } from '../../../base/transform';
import { placeSurface } from '../../../model/brep/surface';
import { SPLINE_SIZE_TOLERANCE } from '../../../model/patches/tolerances';
import { type Part, partOfPatches } from '../scene/part';
import { likelyPoses, type Pose } from './poses';

const REFLECTION = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);

/** How many patches have one of their area in the other part: the most that any pose could lay exactly in place. */
export function equalAreas(parts: Pair<Part>, k: number): number {
  const { before, after } = mapPair((side) =>
    ascending(parts[side].patches.map(({ area }) => (side === 'after' ? k * k * area : area))),
  );
  let count = 0;
  for (let i = 0, j = 0; i < before.length && j < after.length; ) {
    const equal = ratio(before[i], after[j]) > 1 - SPLINE_SIZE_TOLERANCE;
    count += Number(equal);
    [i, j] = equal ? [i + 1, j + 1] : before[i] < after[j] ? [i + 1, j] : [i, j + 1];
  }
  return count;
}

/** `k` scales the after part. */
export function mirroredPoses({ before, after }: Pair<Part>, k: number): Pose[] {
  const patches = after.patches.map((patch) => ({
    ...patch,
    surface: placeSurface(patch.surface, REFLECTION),
    centroid: transformPoint(REFLECTION, patch.centroid),
    meanNormal: transformVector(REFLECTION, patch.meanNormal),
  }));
  return likelyPoses({ before, after: partOfPatches(after.brep, after.bodies, patches) }, [scaling(k)])
    .filter(({ standsFor }) => !standsFor)
    .map(({ transform }) => ({ transform: compose(transform, REFLECTION), turned: Math.PI, expected: false }));
}
