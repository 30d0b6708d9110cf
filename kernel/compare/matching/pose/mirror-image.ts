/** The poses in which one part would be the mirror image of the other. */
import { ascending, ratio, runsOf } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { compose, fromColumns, scaling, transformPoint, transformVector } from '../../../base/transform';
import { addScaled, cross, dot, mean, scale, subtract, type Vec3 } from '../../../base/vector';
import { AXES } from '../../../model/brep/bounds';
import { placeSurface } from '../../../model/brep/surface';
import { SIZE_TOLERANCE, SPLINE_SIZE_TOLERANCE } from '../../../model/patches/tolerances';
import { type Part, partOfPatches } from '../scene/part';
import { likelyPoses, type Pose } from './poses';

const REFLECTION = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);

/** Well above what rounding gives when the patches lie in one plane, and so tell no hand. */
const PLAINLY = 1e-4;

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

/**
 * Whether the patches that can be told by their areas alone plainly lie the same way round in both parts. This spares
 * nearly every ordinary revision the search for a mirrored pose.
 */
function isSameHand(parts: Pair<Part>, k: number): boolean {
  const sized = SIDES.flatMap((side) =>
    parts[side].patches.map((patch) => ({ side, patch, area: side === 'after' ? k * k * patch.area : patch.area })),
  );
  const pairs = runsOf(
    sized,
    ({ area }) => area,
    ({ area }) => SIZE_TOLERANCE * area,
  )
    .filter((run) => run.length === 2 && run[0].side !== run[1].side)
    .map((run) => mapPair((side) => run[Number(run[0].side !== side)].patch));
  const middles = mapPair((side) => mean(pairs.map((pair) => pair[side].centroid)));
  const rows: Vec3[] = AXES.map(() => [0, 0, 0]);
  for (const pair of pairs) {
    const places = mapPair((side) => scale(subtract(pair[side].centroid, middles[side]), 1 / parts[side].radius));
    for (const { before, after } of [places, mapPair((side) => pair[side].meanNormal)])
      for (const axis of AXES) rows[axis] = addScaled(rows[axis], after, before[axis]);
  }
  // The determinant of the cross-covariance has the sign of the best fitting motion's.
  return dot(cross(rows[0], rows[1]), rows[2]) > PLAINLY * pairs.length ** 3;
}

/** `k` scales the after part. */
export function mirroredPoses({ before, after }: Pair<Part>, k: number): Pose[] {
  if (isSameHand({ before, after }, k)) return [];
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
