/** The stages propose matches, from the safest to the boldest. The check then weighs every answer against its rivals. */

import type { Claims } from './check/claims';
import { type Judgement, judge, type Verdict } from './check/confidence';
import { mend } from './check/mend';
import { doubtReplacements, doubtTurnedFeatures } from './check/ties';
import type { Pairing } from './pairing';
import { pairDominant } from './stages/dominant';
import { pairFeatures } from './stages/features';
import { grow } from './stages/grow';
import { pairInPlace } from './stages/in-place';
import { pairPatterns } from './stages/patterns';
import { doubtRehosted, pairTurned } from './stages/turned';

export interface Solution {
  pairing: Pairing;
  claims: Claims;
  judgements: Map<Verdict, Judgement>;
}

/** Bounds the time on unrelated models, where every step finds a little more. */
const MOST_STEPS = 120;

/** After each bold step the safe ones run again. */
const STAGES: ((pairing: Pairing) => boolean)[] = [
  (pairing) => grow(pairing, false),
  pairDominant,
  pairPatterns,
  (pairing) => pairFeatures(pairing, false),
  (pairing) => grow(pairing, true),
  pairInPlace,
  (pairing) => pairFeatures(pairing, true),
];

/** Pairs what it can of the open patches. */
export function propose(pairing: Pairing): void {
  pairTurned(pairing);
  let steps = 0;
  while (pairing.openCount > 0 && steps++ < MOST_STEPS && STAGES.some((stage) => stage(pairing)));
}

/** Mends what was proposed, and judges the result. Groups that were given stay. */
export function check(pairing: Pairing): Solution {
  const claims = mend(pairing);
  doubtReplacements(pairing, claims);
  doubtTurnedFeatures(pairing);
  doubtRehosted(pairing, [...pairing.groups]);
  return { pairing, claims, judgements: judge(pairing, claims) };
}
