import { components, groupBy } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import type { BrepPair, Match, Matching } from '../../matching/types';
import { frameOf } from '../frames';
import { Overlay } from './overlay';

/** Gives the overlay of the bodies that a face match lies in, and of their counterparts. */
export function overlaysOf(models: BrepPair, matching: Matching, holders: Pair<Match[]>): (match: Match) => Overlay {
  const pairsOf = mapPair((side) => groupBy(matching.bodies, (pair) => pair[side]));
  const groups = components(matching.bodies, (pair) =>
    SIDES.flatMap((side) => (pair[side] === null ? [] : (pairsOf[side].get(pair[side]) ?? []))),
  );
  const differs = (side: (typeof SIDES)[number], face: number): boolean => {
    const { relation, unchanged } = holders[side][face];
    return relation !== 'same' && !unchanged;
  };
  const overlayOf = (bodies: Pair<number[]>, isComparable: boolean): Overlay =>
    new Overlay(models, bodies, (body) => frameOf(matching, body), differs, isComparable);
  const byBody = mapPair(() => new Map<number, Overlay>());
  for (const pairs of groups) {
    const bodies = mapPair((side) => [...new Set(pairs.flatMap((pair) => pair[side] ?? []))]);
    // Copies that were written as separate bodies all lie on the one body that they came from.
    const overlay = overlayOf(bodies, !pairs.some((pair) => pair.copy !== undefined));
    for (const side of SIDES) for (const body of bodies[side]) byBody[side].set(body, overlay);
  }
  const none = overlayOf({ before: [], after: [] }, false);
  return (match) => {
    const side = match.before.length > 0 ? 'before' : 'after';
    return byBody[side].get(models[side].faces[match[side][0]].body) ?? none;
  };
}
