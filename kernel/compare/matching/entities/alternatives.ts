/** The runners-up of a face match, for the user to choose from. */

import { ascending, cached } from '../../../base/collections';
import { mapPair, otherSide } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { couldBe, weigh } from '../evidence';
import type { Pairing } from '../pairing';
import type { PlacedPatch, Scene } from '../scene/scene';
import type { Alternative } from '../types';
import { reasonsFor } from './reasons';

const NEAREST = 4;
const MOST_OFFERED = 4;
/** In `Evidence.score`. */
const WORTH_OFFERING = 0.3;

export const placesOf = cached((scene: Scene) =>
  mapPair((side) => new PointIndex(scene.patches[side], (patch) => patch.centroid)),
);

/** `patches` are those of one match; `ceiling` is its confidence, which no runner-up shows more than. */
export function alternativesTo(pairing: Pairing, patches: PlacedPatch[], ceiling: number): Alternative[] {
  const { scene } = pairing;
  const all = placesOf(scene);
  const pairs = patches.slice(0, 2).flatMap((patch) => {
    const far = otherSide(patch.side);
    const isRival = (other: PlacedPatch): boolean => !patches.includes(other) && couldBe(patch, other);
    const alike = patch.shape[far].length <= NEAREST ? patch.shape[far].filter(isRival) : [];
    const rivals = new Set([...all[far].nearest(patch.centroid, NEAREST, isRival), ...alike]);
    return [...rivals].map((rival) => (far === 'after' ? [patch, rival] : [rival, patch]));
  });
  return pairs
    .map(([a, b]) => ({ a, b, evidence: weigh(pairing, a, b) }))
    .filter(({ evidence }) => evidence.score >= WORTH_OFFERING)
    .sort((p, q) => q.evidence.score - p.evidence.score)
    .slice(0, MOST_OFFERED)
    .map(({ a, b, evidence }) => ({
      before: ascending(a.faces),
      after: ascending(b.faces),
      confidence: Math.round(100 * evidence.score * ceiling) / 100,
      reasons: reasonsFor(scene, a, b, evidence),
    }));
}
