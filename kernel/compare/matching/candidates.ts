/** Where to look for the counterpart of a patch without trying every other. */

import { otherSide } from '../../base/pair';
import { fits } from './neighbours';
import type { Pairing } from './pairing';
import type { PlacedPatch } from './scene/scene';
import { CROWD } from './thresholds';

/** The true counterpart touches the counterpart of at least one of this many neighbours. */
const NEIGHBOURS_ASKED = 4;

/** The open patches that touch the counterparts of the patch's least crowded neighbours. */
export function throughNeighbours(pairing: Pairing, patch: PlacedPatch, accept = fits): PlacedPatch[] {
  const guides: PlacedPatch[] = [];
  for (const link of patch.links) {
    for (const guide of pairing.pairOf(link.to)?.[otherSide(patch.side)] ?? []) {
      const open = pairing.openNeighbours(guide);
      if (open > 0 && open <= CROWD) guides.push(guide);
    }
  }
  if (guides.length > NEIGHBOURS_ASKED) guides.sort((a, b) => a.links.length - b.links.length).splice(NEIGHBOURS_ASKED);
  const found = new Set<PlacedPatch>();
  for (const guide of guides) {
    for (const { to } of guide.links) if (pairing.isOpen(to) && !found.has(to) && accept(patch, to)) found.add(to);
  }
  return [...found];
}
