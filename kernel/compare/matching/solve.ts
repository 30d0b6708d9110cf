/** The stages in order, from the safest to the boldest. After each bold step the safe ones run again. */
import type { Group, Pairing } from './pairing';
import { doubtBetweenDoubts, doubtWeak, releaseRefuted } from './stages/audit';
import { pairDominant } from './stages/dominant';
import { pairFeatures } from './stages/features';
import { mergeFlush } from './stages/flush';
import { attachFreeformPieces } from './stages/freeform';
import { grow } from './stages/grow';
import { pairInPlace } from './stages/in-place';
import { pairLoosely } from './stages/loose';
import { pairPatterns } from './stages/patterns';
import { attachPieces } from './stages/pieces';
import { doubtRehosted, pairTurned } from './stages/turned';

/** Bounds the time on unrelated models, where every step finds a little more. */
const MOST_STEPS = 120;

const STAGES: ((pairing: Pairing) => boolean)[] = [
  (pairing) => grow(pairing, false),
  (pairing) => attachPieces(pairing, false),
  attachFreeformPieces,
  pairDominant,
  pairPatterns,
  (pairing) => pairFeatures(pairing, false),
  (pairing) => grow(pairing, true),
  pairInPlace,
  (pairing) => pairFeatures(pairing, true),
  (pairing) => attachPieces(pairing, true),
  pairLoosely,
  mergeFlush,
];

function exhaust(pairing: Pairing): void {
  let steps = 0;
  while (pairing.openCount > 0 && steps++ < MOST_STEPS && STAGES.some((stage) => stage(pairing)));
}

/** Settles the open patches, and returns the groups that it made. Groups that were there stay. */
export function solve(pairing: Pairing): Group[] {
  const standing = new Set([...pairing.groups].filter((group) => group.basis !== 'anchor'));
  const made = (): Group[] => [...pairing.groups].filter((group) => !standing.has(group));
  pairTurned(pairing);
  exhaust(pairing);
  if (releaseRefuted(pairing, made())) exhaust(pairing);
  doubtWeak(pairing, made());
  doubtRehosted(pairing, made());
  doubtBetweenDoubts(pairing, made());
  return made();
}
