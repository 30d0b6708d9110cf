/** The other answers that lie one step from a given one, and how likely they make it. */
import { best, sum } from '../../../base/collections';
import type { Pairing } from '../pairing';
import type { PlacedPatch } from '../scene/scene';
import type { Claim, Claims } from './claims';

/** The claim that each patch holds. A patch that holds none has no counterpart. */
export type Answer = Map<PlacedPatch, Claim>;

/** A change to an answer that gives one patch another claim, or none, and provides for those that it displaces. */
export interface Rival {
  /** The patch's new claim. */
  claim?: Claim;
  taken: Claim[];
  dropped: Claim[];
}

export function answerOf(pairing: Pairing, claims: Claims): Answer {
  const answer: Answer = new Map();
  for (const [patch, own] of claims) {
    const group = pairing.groupOf(patch);
    const holds = ({ host, patches: [a, b] }: Claim): boolean =>
      host ? host === group : a === group?.before[0] && b === group.after[0];
    const held = group && own.find(holds);
    if (held) answer.set(patch, held);
  }
  return answer;
}

export function rivalsOf(claims: Claims, answer: Answer, patch: PlacedPatch): Rival[] {
  const held = answer.get(patch);
  const others = [undefined, ...(claims.get(patch) ?? [])].filter((claim) => claim !== held);
  return others.flatMap((claim) => {
    const involved = claim?.patches ?? [patch];
    const dropped = [...new Set(involved.flatMap((each) => answer.get(each) ?? []))];
    const displaced = dropped.flatMap(({ patches }) => patches).filter((each) => !involved.includes(each));
    const stands = ({ host }: Claim): boolean =>
      !host || !dropped.some((gone) => !gone.host && gone.patches[0] === host.before[0]);
    const open = displaced.flatMap((each) => claims.get(each) ?? []);
    const trade = open.find(({ host, patches }) => !host && patches.every((each) => displaced.includes(each)));
    const piece = best(
      open.filter((each) => each.host && stands(each)),
      ({ score }) => score,
    );
    const taken = claim ? [claim] : [];
    return [taken, ...[trade, piece].flatMap((also) => (also ? [[...taken, also]] : []))].map((all) => ({
      claim,
      taken: all,
      dropped,
    }));
  });
}

/** In log-odds: what the rival gains on the answer. */
export const gainOf = ({ taken, dropped }: Rival): number =>
  sum(taken, ({ score }) => score) - sum(dropped, ({ score }) => score);

/** The chance of each of a patch's claims, and under `undefined` that of having none. They add up to 1. */
export function chancesOf(claims: Claims, answer: Answer, patch: PlacedPatch): Map<Claim | undefined, number> {
  const odds = new Map<Claim | undefined, number>([[answer.get(patch), 1]]);
  for (const rival of rivalsOf(claims, answer, patch))
    odds.set(rival.claim, (odds.get(rival.claim) ?? 0) + Math.exp(gainOf(rival)));
  const total = sum(odds.values(), Number);
  return new Map([...odds].map(([claim, each]) => [claim, each / total]));
}
