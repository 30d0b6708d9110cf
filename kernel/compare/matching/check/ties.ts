/** Doubts that the fitted weights cannot raise, since pairs with a known truth hold no such cases. */
import { flood } from '../../../base/collections';
import { SIDES } from '../../../base/pair';
import { compareNeighbours, ENCLOSED } from '../neighbours';
import type { Doubt, Group, Pairing } from '../pairing';
import { congruent, onOneSurface, type PlacedPatch } from '../scene/scene';
import { CROWD } from '../thresholds';
import type { Claims } from './claims';
import { answerOf } from './rivals';

/** A chamfer that gave way to a fillet: only the designer can say whether that is still one face. */
export function doubtReplacements(pairing: Pairing, claims: Claims): void {
  for (const { host, patches, evidence } of new Set(answerOf(pairing, claims).values())) {
    const group = pairing.groupOf(patches[0]);
    if (group && !host && evidence[0].otherKind) group.doubt ??= { reason: 'it is another type of surface now' };
  }
  for (const patch of pairing.open.before) {
    for (const { patches } of claims.get(patch) ?? []) {
      const [a, b] = patches;
      if (!b || !pairing.isOpen(b) || patches.some((each) => pairing.openDoubts.has(each))) continue;
      const { agreeing, lost, bridged } = compareNeighbours(pairing, a, b);
      if (agreeing < ENCLOSED || lost + bridged > 0) continue;
      const doubt = { reason: 'a face of another shape now stands among the same neighbours' };
      pairing.openDoubts.set(a, doubt).set(b, doubt);
    }
  }
}

/**
 * A feature that turned and changed as well is matched by the directions of its faces, and so wrongly. What gives it away
 * is a face of it that kept its shape, points another way, and is therefore left over in both models.
 */
export function doubtTurnedFeatures(pairing: Pairing): void {
  const { scene } = pairing;
  const beside = ({ links }: PlacedPatch): Group[] =>
    links.length > CROWD ? [] : links.flatMap(({ to }) => pairing.pairOf(to) ?? []);
  const moved = ({ basis, before: [a], after: [b] }: Group): boolean =>
    basis !== 'given' && basis !== 'named' && !congruent(a, b) && !onOneSurface(scene, a, b);
  for (const a of pairing.open.before) {
    const { shape } = a;
    const [b] = shape.after;
    if (!SIDES.every((side) => shape[side].length === 1) || !pairing.isOpen(b) || congruent(a, b)) continue;
    const around = beside(a).filter((group) => beside(b).includes(group));
    const feature = flood(beside(a).filter(moved), (group) => beside(group.before[0]).filter(moved));
    if (around.length === 0 && !beside(b).some((group) => feature.has(group))) continue;
    const doubt: Doubt = { reason: 'the feature may have turned: an equal face of it points another way' };
    pairing.openDoubts.set(a, doubt).set(b, doubt);
    const touches = (group: Group): boolean =>
      !group.before[0].links.some(({ to, hosting }) => to === a && hosting && !moved(group));
    for (const group of [...around.filter(touches), ...(feature.size <= CROWD / 4 ? feature : [])])
      group.doubt ??= doubt;
  }
}
