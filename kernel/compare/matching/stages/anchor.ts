/**
 * Anchors: patches that kept their shape and either stayed or moved with a whole region of the part. Copies of one
 * shape are anchored all together or not at all, because in a changed pattern one may stand in another's old place.
 */

import { PointIndex } from '../../../base/sweep';
import { add, distance, norm, type Vec3 } from '../../../base/vector';
import type { Pairing } from '../pairing';
import { centroidTolerance, congruent, offsetBetween, type PlacedPatch, type Scene, type Shape } from '../scene/scene';

/** This many patches of a shape of their own, moved alike, show that a region moved. */
const REGION = 3;
const MOST_REGIONS = 6;
/** This few are quicker to try in turn than to index. */
const FEW_COPIES = 8;

function regionalMoves(scene: Scene): Vec3[] {
  const offsets = scene.shapes
    .filter(({ before, after }) => before.length === 1 && after.length === 1 && congruent(before[0], after[0]))
    .map(({ before, after }) => ({ offset: offsetBetween(before[0], after[0]), slack: before[0].slack }))
    .filter(({ offset }) => norm(offset) > scene.tolerance)
    .sort((a, b) => a.slack - b.slack);
  const moves: { offset: Vec3; count: number }[] = [];
  for (const { offset } of offsets) {
    const known = moves.find((move) => distance(move.offset, offset) <= 4 * scene.tolerance);
    if (known) known.count++;
    else moves.push({ offset, count: 1 });
  }
  const regions = moves.filter((move) => move.count >= REGION).sort((a, b) => b.count - a.count);
  return regions.slice(0, MOST_REGIONS).map((move) => move.offset);
}

/** Null unless the moves take every copy to exactly one counterpart. */
function pairCopies(scene: Scene, shape: Shape, moves: Vec3[]): PlacedPatch[][] | null {
  const afters = shape.after.length > FEW_COPIES ? new PointIndex(shape.after, (patch) => patch.centroid) : null;
  const pairs: PlacedPatch[][] = [];
  const taken = new Set<PlacedPatch>();
  for (const patch of shape.before) {
    const reach = centroidTolerance(scene, patch);
    let twin: PlacedPatch | undefined;
    for (const move of moves) {
      const landing = add(patch.centroid, move);
      for (const other of afters ? afters.within(landing, reach) : shape.after) {
        if (other === twin || distance(other.centroid, landing) > reach || !congruent(patch, other)) continue;
        if (twin) return null;
        twin = other;
      }
    }
    if (!twin || taken.has(twin)) return null;
    taken.add(twin);
    pairs.push([patch, twin]);
  }
  return pairs;
}

/** The pairs of patches that geometry alone leaves in no doubt. */
export function findAnchors(scene: Scene): PlacedPatch[][] {
  const still: Vec3[] = [[0, 0, 0]];
  const moves = [...still, ...regionalMoves(scene)];
  return scene.shapes.flatMap((shape) => {
    if (shape.before.length !== shape.after.length) return [];
    return pairCopies(scene, shape, still) ?? (moves.length > 1 ? pairCopies(scene, shape, moves) : null) ?? [];
  });
}

export function anchor(pairing: Pairing): void {
  for (const pair of findAnchors(pairing.scene)) {
    if (pair.every((patch) => pairing.isOpen(patch))) pairing.join(pair, { basis: 'anchor' });
  }
}
