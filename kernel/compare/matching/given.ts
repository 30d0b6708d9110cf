/** Puts what is already known about faces into a pairing, before the stages run. */
import { cached, components } from '../../base/collections';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import { couldBe } from './neighbours';
import type { Doubt, Pairing } from './pairing';
import type { PlacedPatch, Scene } from './scene/scene';
import { findAnchors } from './stages/anchor';

export const patchesByFace = cached((scene: Scene) =>
  mapPair((side) => new Map(scene.patches[side].flatMap((patch) => patch.faces.map((face) => [face, patch] as const)))),
);

/** The patches that hold the faces, without those of another part. */
export function patchesOf(scene: Scene, faces: Pair<number[]>): PlacedPatch[] {
  const byFace = patchesByFace(scene);
  const patches = new Set<PlacedPatch>();
  for (const side of SIDES) {
    for (const face of faces[side]) {
      const patch = byFace[side].get(face);
      if (patch) patches.add(patch);
    }
  }
  return [...patches];
}

/** Sets of patches that share one become one set, since a patch is in one group only. */
function joinedUp(sets: PlacedPatch[][]): PlacedPatch[][] {
  const whole = sets.filter((set) => set.every((patch) => patch.faces.length === 1));
  const linked = new Map<PlacedPatch, PlacedPatch[]>();
  for (const set of sets) {
    if (set.every((patch) => patch.faces.length === 1)) continue;
    for (const patch of set) linked.set(patch, [...(linked.get(patch) ?? []), ...set]);
  }
  return [...whole, ...components(linked.keys(), (patch) => linked.get(patch) ?? [])].filter((set) => set.length > 0);
}

const STANDING_DOUBT: Doubt = { reason: 'it rests on a neighbouring match that awaits review' };

/** Matches that no stage may change. */
export function give(pairing: Pairing, fixed: (Pair<number[]> & { status?: string })[]): void {
  const sets = fixed.map((match) => patchesOf(pairing.scene, match));
  const doubted = new Set(sets.filter((_, i) => fixed[i].status === 'review').flat());
  for (const set of joinedUp(sets)) {
    pairing.join(set, { basis: 'given', doubt: doubted.has(set[0]) ? STANDING_DOUBT : undefined });
  }
}

/** A face may gain draft or be written as a spline; any other change of kind makes it plainly another. */
const mayShareId = (a: PlacedPatch, b: PlacedPatch): boolean =>
  couldBe(a, b) &&
  (a.kind === b.kind || [a, b].some(({ surface }) => surface.type === 'freeform' || surface.type === 'cone'));

/** Faces with one ID are paired unless they are plainly different, or geometry is certain of another pair. */
export function giveNamed(pairing: Pairing, named: Pair<number[]>[]): void {
  if (named.length === 0) return;
  const twins = new Map(findAnchors(pairing.scene).flatMap(([a, b]) => [[a, b] as const, [b, a] as const]));
  const believable = (set: PlacedPatch[]): boolean =>
    set.every((patch) => {
      const twin = twins.get(patch);
      const counterparts = set.filter((other) => other.side !== patch.side && mayShareId(patch, other));
      return pairing.isOpen(patch) && counterparts.length > 0 && (!twin || set.includes(twin));
    });
  for (const set of joinedUp(named.map((hint) => patchesOf(pairing.scene, hint)).filter(believable))) {
    pairing.join(set, { basis: 'named' });
  }
}
