/** What is left: each open patch is weighed against those nearby and those its neighbours point to, and all are assigned at once. */

import { ratio } from '../../../base/collections';
import { otherSide, SIDES } from '../../../base/pair';
import { PointIndex } from '../../../base/sweep';
import { assign, type Offer, regrets } from '../assignment';
import { throughNeighbours } from '../candidates';
import { couldBe, type Evidence, weigh } from '../evidence';
import type { Pairing } from '../pairing';
import { coincident, onOneSurface, type PlacedPatch } from '../scene/scene';
import { SLIVER, SURE } from '../thresholds';
import { inheritedDoubt } from './grow';

const NEAREST = 4;
/** A pair that scores less is no match. */
const LEAST_SCORE = 0.62;
/** A pair that scores this much makes a deletion and an addition doubtful. */
const PLAUSIBLE = 0.52;
/** In score: another answer this close is as good. */
const CLEAR_LEAD = 0.06;

interface Proposal extends Offer<PlacedPatch> {
  evidence: Evidence;
}

function propose(pairing: Pairing): Proposal[] {
  const partners = new Map([...pairing.open.before].map((patch) => [patch, new Set<PlacedPatch>()]));
  for (const side of SIDES) {
    const others = new PointIndex(pairing.open[otherSide(side)], (patch) => patch.centroid);
    for (const patch of pairing.open[side]) {
      const near = others.nearest(patch.centroid, NEAREST, (other) => couldBe(patch, other));
      for (const other of [...near, ...throughNeighbours(pairing, patch, couldBe)]) {
        if (side === 'before') partners.get(patch)?.add(other);
        else partners.get(other)?.add(patch);
      }
    }
  }
  return [...partners]
    .flatMap(([before, afters]) =>
      [...afters].map((after) => {
        const evidence = weigh(pairing, before, after);
        return { before, after, evidence, gain: evidence.score - LEAST_SCORE };
      }),
    )
    .filter(({ evidence }) => evidence.score >= PLAUSIBLE)
    .filter(
      ({ before, after }) => ratio(before.area, after.area) >= SLIVER || onOneSurface(pairing.scene, before, after),
    );
}

/** Settles the sure pairs if there are any, since they tell more about the rest; else the doubtful ones. */
export function pairLoosely(pairing: Pairing): boolean {
  const proposals = propose(pairing);
  const offers = proposals.filter((proposal) => proposal.gain > 0);
  const chosen = [...regrets(offers, assign(offers))];
  const sure = chosen.filter(
    ([{ before, after, evidence }, regret]) =>
      coincident(pairing.scene, before, after) ||
      (evidence.score >= SURE && regret >= CLEAR_LEAD && evidence.known > 0),
  );
  for (const [{ before, after, evidence }, regret] of sure.length > 0 ? sure : chosen) {
    const reason = regret < CLEAR_LEAD ? 'another face fits as well' : 'the face and its surroundings changed a lot';
    const doubt = inheritedDoubt(evidence) ?? (sure.length > 0 ? undefined : { reason });
    pairing.join([before, after], { basis: 'loose', doubt });
  }
  if (chosen.length > 0) return true;
  for (const { before, after } of proposals) {
    const doubt = pairing.openDoubts.get(before) ??
      pairing.openDoubts.get(after) ?? { reason: 'a similar face is left over too' };
    pairing.openDoubts.set(before, doubt).set(after, doubt);
  }
  return false;
}
