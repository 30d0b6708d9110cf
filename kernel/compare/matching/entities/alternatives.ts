/** The runners-up of a face match, for the user to choose from. */
import { ascending } from '../../../base/collections';
import { mapPair } from '../../../base/pair';
import { type Judgement, patchesIn } from '../check/confidence';
import type { Pairing } from '../pairing';
import { type Alternative, type Match, matchId } from '../types';
import { reasonsFor } from './reasons';
import { isPaired, rounded } from './records';

const MOST_OFFERED = 4;

/** Likeliest first. Together they share the chance that the match is wrong, in the proportions of their own. */
export function alternativesTo(pairing: Pairing, match: Match, { rivals }: Judgement): Alternative[] {
  const offered = new Map<string, Alternative>();
  for (const { patch, claim, share } of rivals) {
    const confidence = rounded(share * (1 - match.confidence));
    if (offered.size === MOST_OFFERED || (confidence === 0 && match.status !== 'review')) break;
    const group = pairing.groupOf(patch);
    const rest = group ? patchesIn(group).filter((each) => each !== patch) : [];
    const patches = claim ? [...(claim.host ? patchesIn(claim.host) : []), ...claim.patches] : rest;
    const sides = mapPair((side) => patches.filter((each) => each.side === side));
    const faces = mapPair((side) => ascending(new Set(sides[side].flatMap((each) => each.faces))));
    const id = matchId({ kind: 'face', ...faces });
    if (!isPaired(faces) || id === match.id || offered.has(id)) continue;
    const how = claim?.host ? ['with a further piece of the surface'] : claim ? [] : ['without one of the pieces'];
    offered.set(id, {
      ...faces,
      confidence,
      reasons: [...how, ...reasonsFor(pairing, sides.before[0], sides.after[0])],
    });
  }
  return [...offered.values()];
}
