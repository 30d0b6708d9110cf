import { mapPair, type Pair, SIDES } from '../../../base/pair';
import { isRetrimmed } from '../../../compare/changes/differences';
import { type BrepPair, isUnchanged, type Match, type Matching, type Relation } from '../../../compare/matching/types';
import { allProducts, hasSeveralParts, pairedProducts } from '../../../compare/products/tree';
import type { Rgb } from '../pictures/paint';
import { ownersOf, ownersOfCopies } from '../pictures/scene';

/** `pointed` is for an unchanged entity that a close-up is about. */
export type Tone = Relation | 'retrimmed' | 'moved' | 'pointed';

/** The workbench's light theme, which people with each kind of colour blindness tell apart. */
export const TONES: Record<Tone, { colour: Rgb; meaning: string }> = {
  same: { colour: [211, 215, 221], meaning: 'Same' },
  modified: { colour: [242, 178, 48], meaning: 'Modified' },
  retrimmed: { colour: [239, 231, 208], meaning: 'Modified, boundary only' },
  split: { colour: [192, 178, 242], meaning: 'Split' },
  merged: { colour: [220, 140, 187], meaning: 'Merged' },
  regrouped: { colour: [108, 195, 238], meaning: 'Regrouped' },
  added: { colour: [23, 173, 131], meaning: 'Added' },
  deleted: { colour: [226, 96, 43], meaning: 'Deleted' },
  moved: { colour: [188, 220, 214], meaning: 'Part moved' },
  pointed: { colour: [47, 125, 246], meaning: 'Pointed out' },
};

/** A face that only lost or gained some area is paler than one that moved, so that the cause of a change stands out. */
export function toneOf(models: BrepPair, matching: Matching, match: Match): Tone {
  if (isUnchanged(match)) return 'same';
  return isRetrimmed(models, matching, match) ? 'retrimmed' : match.relation;
}

/** By owner, for all that is not plainly the same. Of a part's copies, only those that moved, came or went show it. */
export function faceTones(models: BrepPair, matching: Matching): Pair<Map<number, Tone>> {
  const tones = mapPair(() => new Map<number, Tone>());
  const nodes = hasSeveralParts(models) ? allProducts(pairedProducts(models, matching, () => false)) : [];
  for (const side of SIDES) {
    const put = (owners: number[], tone: Tone): void => {
      for (const owner of owners) tones[side].set(owner, tone);
    };
    const [state, loneTone] = side === 'after' ? (['added', 'added'] as const) : (['removed', 'deleted'] as const);
    for (const { states, copies } of nodes)
      if (states.includes('moved')) put(ownersOfCopies(models[side], copies[side]), 'moved');
    for (const match of matching.matches)
      if (match.kind === 'face' && !isUnchanged(match))
        put(ownersOf(models[side], match[side]), toneOf(models, matching, match));
    for (const { states, copies, isRegrouping } of nodes)
      if (states.includes(state) && !isRegrouping) put(ownersOfCopies(models[side], copies[side]), loneTone);
  }
  return tones;
}
