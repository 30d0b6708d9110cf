/** The stages in order, from the safest to the boldest. After each bold step the safe ones run again. */
import type { Group, Pairing } from './pairing';
import { doubtWeak, releaseRefuted } from './stages/audit';
import { pairDominant } from './stages/dominant';
import { pairFeatures } from './stages/features';
import { grow } from './stages/grow';
import { pairInPlace } from './stages/in-place';
import { pairLoosely } from './stages/loose';
import { pairPatterns } from './stages/patterns';
import { attachPieces } from './stages/pieces';

/** A face may be cut in this many equal pieces before they look like a pattern. */
const EQUAL_PIECES = 8;
/** Bounds the time on unrelated models, where every step finds a little more. */
const MOST_STEPS = 120;

const STAGES: ((pairing: Pairing) => boolean)[] = [
  grow,
  (pairing) => attachPieces(pairing, EQUAL_PIECES),
  pairDominant,
  pairPatterns,
  (pairing) => pairInPlace(pairing, 1),
  pairFeatures,
  (pairing) => attachPieces(pairing, Infinity),
  (pairing) => pairInPlace(pairing, Infinity),
  pairLoosely,
];

function exhaust(pairing: Pairing): void {
  let steps = 0;
  while (pairing.openCount > 0 && steps++ < MOST_STEPS && STAGES.some((stage) => stage(pairing)));
}

/** Settles the open patches, and returns the groups that it made. Groups that were there stay. */
export function solve(pairing: Pairing): Group[] {
  const standing = new Set([...pairing.groups].filter((group) => group.basis !== 'anchor'));
  const made = (): Group[] => [...pairing.groups].filter((group) => !standing.has(group));
  exhaust(pairing);
  if (releaseRefuted(pairing, made())) exhaust(pairing);
  doubtWeak(pairing, made());
  return made();
}
