/** Replaces the stages' answer by the likeliest one, weighs everything again among the new neighbours, and repeats. */
import { best } from '../../../base/collections';
import { assign } from '../assignment';
import { compareNeighbours, inheritedDoubt } from '../neighbours';
import type { Group, Pairing } from '../pairing';
import type { PlacedPatch } from '../scene/scene';
import { type Claim, type Claims, claimsOf } from './claims';
import type { Proposals } from './context';
import { type Answer, answerOf } from './rivals';

/** Two claims can each refute the other's neighbours for ever. Whatever stands after this many rounds is judged as it is. */
const MOST_ROUNDS = 3;
/** In log-odds: of two equal answers, the one that stands is kept. */
const INERTIA = 1e-3;

function likeliest(claims: Claims, standing: Answer): Answer {
  const worth = (claim: Claim): number => claim.score + (standing.get(claim.patches[0]) === claim ? INERTIA : 0);
  const asPiece = new Map<PlacedPatch, Claim>();
  for (const [patch, own] of claims) {
    const piece = best(own, (claim) => (claim.host ? worth(claim) : -Infinity));
    if (piece && worth(piece) > 0) asPiece.set(patch, piece);
  }
  const offers = [...new Set([...claims.values()].flat())].flatMap((claim) => {
    const [before, after] = claim.patches;
    const gain = worth(claim) - (asPiece.get(before)?.score ?? 0) - (asPiece.get(after)?.score ?? 0);
    return !claim.host && gain > 0 ? [{ before, after, gain, claim }] : [];
  });
  const answer: Answer = new Map(asPiece);
  for (const { before, after, claim } of assign(offers)) answer.set(before, claim).set(after, claim);
  return answer;
}

/** Returns whether anything changed. A piece whose match fell apart waits for the next round. */
function adopt(pairing: Pairing, claims: Claims, proposals: Proposals): boolean {
  const standing = answerOf(pairing, claims);
  const answer = likeliest(claims, standing);
  const changed = [...claims.keys()].filter((patch) => answer.get(patch) !== standing.get(patch));
  for (const patch of changed) {
    const group = pairing.groupOf(patch);
    if (group && standing.get(patch)?.host) pairing.detach(group, patch);
    else if (group) pairing.release(group);
  }
  const made: Group[] = [];
  for (const { host, patches } of new Set(answer.values())) {
    const [a, b] = patches;
    if (!pairing.isOpen(a)) continue;
    const proposed = proposals.get(a);
    if (!host) made.push(pairing.join(patches, proposed?.after === b ? proposed : { basis: 'mended' }));
    else if (pairing.groups.has(host)) pairing.extend(host, a);
  }
  for (const group of made)
    group.doubt ??=
      pairing.instances.get(group.before[0])?.pattern.doubt ??
      inheritedDoubt(compareNeighbours(pairing, group.before[0], group.after[0]));
  return changed.length > 0;
}

/** Mends the pairing, and returns the claims as they stand in the end. */
export function mend(pairing: Pairing): Claims {
  const proposals: Proposals = new Map();
  for (const { before, after, basis, note, doubt, motion } of pairing.groups)
    if (basis !== 'given') proposals.set(before[0], { after: after[0], basis, note, doubt, motion });
  let claims = claimsOf(pairing, proposals);
  for (let round = 0; round < MOST_ROUNDS && adopt(pairing, claims, proposals); round++)
    claims = claimsOf(pairing, proposals);
  return claims;
}
