/**
 * Growth: a patch takes the counterpart that its matched neighbours point to, when no other fits nearly as well on
 * either side. Position plays almost no part, so a match survives any change of dimensions. The safest go first.
 */

import { ratio } from '../../../base/collections';
import { throughNeighbours } from '../candidates';
import { drift, surroundings } from '../drift';
import {
  compareNeighbours,
  ENCLOSED,
  inheritedDoubt,
  isOutermost,
  type Neighbourhood,
  sizeLikeness,
} from '../neighbours';
import type { Pairing } from '../pairing';
import { coincident, congruent, onOneSurface, type PlacedPatch } from '../scene/scene';

/** In neighbours: the lead that a candidate needs over the next. */
const MARGIN = 0.7;
const LEAST_AGREEMENT = 0.6;
/** In neighbours: what keeping its shape is worth. It settles no tie, since a pattern is full of equal shapes. */
const CONGRUENCE = 0.3;
const SIMILAR_AREA = 0.25;

interface Ranked {
  patch: PlacedPatch;
  around: Neighbourhood;
  rank: number;
}

/** The candidate that leads clearly. Pieces of one split face are no rivals to each other. */
function leader(pairing: Pairing, patch: PlacedPatch): Ranked | undefined {
  const ranked = throughNeighbours(pairing, patch)
    .map((candidate) => {
      const around = compareNeighbours(pairing, patch, candidate);
      const likeness = congruent(patch, candidate) ? 1 : sizeLikeness(patch, candidate) / 2;
      return { patch: candidate, around, rank: around.support + CONGRUENCE * likeness };
    })
    .sort((a, b) => b.rank - a.rank);
  const [first, ...rivals] = ranked;
  if (rivals.length === 0) return first;
  const isPiece = (rival: Ranked): boolean =>
    onOneSurface(pairing.scene, rival.patch, first.patch) &&
    rival.around.common.some((group) => !first.around.common.includes(group));
  if (!rivals.every((rival) => first.rank - rival.rank >= MARGIN || isPiece(rival))) return undefined;
  // The wall of a new slot has the same neighbours as the end face beyond it.
  const { scene } = pairing;
  const endMoved =
    isOutermost(scene, patch) && !isOutermost(scene, first.patch) && !onOneSurface(scene, patch, first.patch);
  return endMoved && rivals.some((rival) => rival.around.common.length > 1 && isOutermost(scene, rival.patch))
    ? undefined
    : first;
}

/** 0 for the safest; null when the pair should wait for a later stage. */
function riskOf(pairing: Pairing, a: PlacedPatch, { patch: b, around }: Ranked): number | null {
  const { scene } = pairing;
  if (around.agreement < LEAST_AGREEMENT || !around.adjoining) return null;
  if (coincident(scene, a, b) && around.common.length > 1) return 0;
  if (around.support >= ENCLOSED) return 1;
  const drifted = drift(surroundings(scene, around.common), a.box, b.box);
  if (drifted > Math.max(a.size, b.size) / 2) return null;
  if (around.common.length > 1) return 2;
  return congruent(a, b) ? 3 : null;
}

/** The larger of two very unequal patches may be a piece of something else, and copies whose count changed may be a pattern. */
function mayBeMore(a: PlacedPatch, b: PlacedPatch): boolean {
  const recounted = a.shape[a.side].length !== b.shape[b.side].length;
  return recounted || ratio(a.area, b.area) < SIMILAR_AREA;
}

/** Unless `bold`, it leaves the pairs that the stages for pieces and patterns should see first. */
export function grow(pairing: Pairing, bold: boolean): boolean {
  const waiting = [
    new Set(pairing.open.before),
    new Set<PlacedPatch>(),
    new Set<PlacedPatch>(),
    new Set<PlacedPatch>(),
  ];
  const openAtStart = pairing.openCount;
  for (let level = 0; level < waiting.length; level++) {
    for (const patch of waiting[level]) {
      waiting[level].delete(patch);
      const found = pairing.isOpen(patch) ? leader(pairing, patch) : undefined;
      const risk = found ? riskOf(pairing, patch, found) : null;
      if (!found || risk === null || (!bold && mayBeMore(patch, found.patch))) continue;
      if (risk > level) {
        waiting[risk].add(patch);
        continue;
      }
      if (leader(pairing, found.patch)?.patch !== patch) continue;
      const doubt = risk === 0 ? undefined : inheritedDoubt(found.around);
      pairing.join([patch, found.patch], { basis: 'grown', doubt });
      for (const { to } of patch.links) if (pairing.isOpen(to)) waiting[0].add(to);
      if (level > 0) {
        level = -1;
        break;
      }
    }
  }
  return pairing.openCount < openAtStart;
}
