/** A patch that lies on the same surface as before and covers much of the same ground was only trimmed or extended. */
import { best } from '../../../base/collections';
import { otherSide } from '../../../base/pair';
import { boxesTouch } from '../../../model/brep/bounds';
import { compareNeighbours } from '../neighbours';
import type { Pairing } from '../pairing';
import { overlap } from '../scene/overlap';
import { type PlacedPatch, surfaceMates } from '../scene/scene';

/** The share of the smaller patch that must lie over the larger. */
const COVERED = 0.5;
/** With this many matched neighbours, nearly all different, the place is a coincidence. */
const CONTRADICTED = { known: 3, agreement: 0.25 };

function mostOverlapping(pairing: Pairing, patch: PlacedPatch): PlacedPatch | undefined {
  const { scene } = pairing;
  const touching = (mate: PlacedPatch): boolean =>
    pairing.isOpen(mate) && boxesTouch(patch.box, mate.box, scene.tolerance);
  const shared = surfaceMates(scene, patch, otherSide(patch.side), touching).map((mate) => {
    const [small, large] = mate.area < patch.area ? [mate, patch] : [patch, mate];
    const share = overlap(scene, small.side, small.faces, large.faces);
    return { mate, area: share >= COVERED ? share * small.area : -Infinity };
  });
  return best(shared, ({ area }) => area)?.mate;
}

export function pairInPlace(pairing: Pairing): boolean {
  const openAtStart = pairing.openCount;
  for (const patch of pairing.open.before) {
    const mate = mostOverlapping(pairing, patch);
    if (!mate || mostOverlapping(pairing, mate) !== patch) continue;
    const around = compareNeighbours(pairing, patch, mate);
    if (around.known >= CONTRADICTED.known && around.agreement < CONTRADICTED.agreement) continue;
    pairing.join([patch, mate], { basis: 'in-place' });
  }
  return pairing.openCount < openAtStart;
}
