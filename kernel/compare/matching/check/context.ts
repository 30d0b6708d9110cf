/** What the evidence for one claim needs to know of all the other matches. It holds for as long as they do not change. */
import { cached, groupBy } from '../../../base/collections';
import { mapPair, otherSide, type Pair } from '../../../base/pair';
import { across, dot, norm, subtract } from '../../../base/vector';
import { radiusOf } from '../../../model/patches/surfaces';
import type { Grounds, Pairing } from '../pairing';
import { onOneSurface, type PlacedPatch, type Scene, surfaceMates } from '../scene/scene';
import { CROWD } from '../thresholds';

export interface Context {
  pairing: Pairing;
  /** How many other matches changed by the same amount as these two patches. */
  changedAlike(a: PlacedPatch, b: PlacedPatch): number;
  /** On what grounds a stage paired these two, if any did. */
  proposalFor(a: PlacedPatch, b: PlacedPatch): Grounds | undefined;
}

/** By before patch, the group that the stages put it in. */
export type Proposals = Map<PlacedPatch, Grounds & { after: PlacedPatch }>;

/** The other patches on a patch's surface. The many copies of a large pattern have none, as they tell nothing. */
export const matesIn = cached((scene: Scene) =>
  cached(
    (patch: PlacedPatch): Pair<PlacedPatch[]> =>
      mapPair((side) => (patch.shape[patch.side].length > CROWD ? [] : surfaceMates(scene, patch, side, () => true))),
  ),
);

/** mm: how far the surface moved, leaving out any slide along itself. */
export function surfaceShift(a: PlacedPatch, b: PlacedPatch): number {
  const [from, to] = [a.surface, b.surface];
  if (from.type === 'plane') return Math.abs(dot(subtract(b.centroid, a.centroid), from.normal));
  if (from.type === 'cylinder' && to.type === 'cylinder')
    return norm(
      subtract(across(subtract(b.centroid, from.origin), from.axis), across(subtract(b.centroid, to.origin), to.axis)),
    );
  if (from.type === 'cone' && to.type === 'cone') return norm(across(subtract(to.apex, from.apex), from.axis));
  if (from.type === 'torus' && to.type === 'torus') return norm(across(subtract(to.center, from.center), from.axis));
  return norm(subtract(b.centroid, a.centroid));
}

/** Equal for pairs that one edit would explain: the same new radius, or a move by the same distance. Zero for no change. */
function changeOf(scene: Scene, a: PlacedPatch, b: PlacedPatch): number {
  const steps = (length: number): number => Math.round(length / scene.tolerance / 4);
  const [from, to] = [steps(radiusOf(a.surface)), steps(radiusOf(b.surface))];
  return from === to ? steps(surfaceShift(a, b)) : -(from * Math.PI + to);
}

export function contextOf(pairing: Pairing, proposals: Proposals): Context {
  const { scene } = pairing;
  const paired = [...pairing.groups].filter(({ before, after }) => before.length > 0 && after.length > 0);
  const changes = groupBy(paired, ({ before, after }) => changeOf(scene, before[0], after[0]));
  return {
    pairing,
    changedAlike(a, b) {
      const change = changeOf(scene, a, b);
      const alike = change === 0 ? [] : (changes.get(change) ?? []);
      return alike.slice(0, CROWD).filter((group) => group.before[0] !== a && group.after[0] !== b).length;
    },
    proposalFor: (a, b) => (proposals.get(a)?.after === b ? proposals.get(a) : undefined),
  };
}

/** Whether the other pieces of a patch's surface went to the surface of `other`: yes, no, or undefined without any. */
export function matesFollow({ pairing }: Context, patch: PlacedPatch, other: PlacedPatch): boolean | undefined {
  const { scene } = pairing;
  const counterparts = matesIn(scene)(patch)
    [patch.side].slice(0, CROWD)
    .flatMap((mate) => pairing.pairOf(mate)?.[otherSide(patch.side)] ?? [])
    .filter((counterpart) => counterpart !== other);
  return counterparts.length === 0 ? undefined : counterparts.some((each) => onOneSurface(scene, each, other));
}
