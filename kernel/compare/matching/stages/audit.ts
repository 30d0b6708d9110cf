/** Each stage judged with what was known then. The audit judges again, with every neighbour matched. */
import { ratio } from '../../../base/collections';
import { radiusOf } from '../../../model/patches/surfaces';
import { compareNeighbours } from '../evidence';
import type { Doubt, Group, Pairing } from '../pairing';
import { coincident, congruent, onOneSurface, type PlacedPatch } from '../scene/scene';
import { SLIVER } from '../thresholds';

/** With this many matched neighbours, agreement below these shares undoes a match, or puts it to the user. */
const KNOWN = 2;
const REFUTED = 0.3;
const WEAK = 0.55;
/** Faces whose areas are less alike than this have changed much. */
const ALIKE = 0.65;

function agreementOf(pairing: Pairing, group: Group): number {
  if (group.basis === 'given' || group.motion || group.before.length + group.after.length !== 2) return 1;
  const [a, b] = [group.before[0], group.after[0]];
  if (coincident(pairing.scene, a, b) || (group.basis === 'pattern' && congruent(a, b))) return 1;
  const { known, agreement, common } = compareNeighbours(pairing, a, b);
  // Blends explain lost neighbours only for a face that kept its radius.
  const resized = ratio(radiusOf(a.surface), radiusOf(b.surface)) < 1 - a.slack;
  if (known < KNOWN) return 1;
  return resized && known > 2 * KNOWN ? Math.min(agreement, Math.max(REFUTED, common.length / known)) : agreement;
}

export function releaseRefuted(pairing: Pairing, groups: Group[]): boolean {
  const refuted = groups.filter((group) => agreementOf(pairing, group) < REFUTED);
  for (const group of refuted) pairing.release(group);
  return refuted.length > 0;
}

function isSliverOfTheOther({ scene }: Pairing, { before, after }: Group): boolean {
  const [a, b] = [before[0], after[0]];
  return before.length + after.length === 2 && ratio(a.area, b.area) < SLIVER && !onOneSurface(scene, a, b);
}

export function doubtWeak(pairing: Pairing, groups: Group[]): void {
  for (const group of groups) {
    if (group.doubt || group.basis === 'in-place') continue;
    if (agreementOf(pairing, group) < WEAK) group.doubt = { reason: 'many of its neighbours are different' };
    else if (isSliverOfTheOther(pairing, group)) group.doubt = { reason: 'one is a sliver beside the other' };
  }
}

/** A much changed face between a doubtful deletion and a doubtful addition may be the wrong side of a turned feature. */
export function doubtBetweenDoubts(pairing: Pairing, groups: Group[]): void {
  const doubtBeside = ({ links }: PlacedPatch): Doubt | undefined =>
    links.map(({ to }) => (pairing.isOpen(to) ? pairing.openDoubts.get(to) : undefined)).find(Boolean);
  for (const group of groups) {
    if (group.doubt || group.before.length + group.after.length !== 2) continue;
    const [a, b] = [group.before[0], group.after[0]];
    if (ratio(a.area, b.area) < ALIKE && !onOneSurface(pairing.scene, a, b))
      group.doubt = doubtBeside(a) && doubtBeside(b);
  }
}
