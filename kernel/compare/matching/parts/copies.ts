/**
 * One exporter places a part several times where another writes a body for each copy. Each such body is matched to the
 * part by itself, and an entity of the part then stands in one match with those of all the bodies.
 */
import { components, groupBy } from '../../../base/collections';
import { mapPair, SIDES } from '../../../base/pair';
import { isPaired, rewritten } from '../entities/records';
import { isUnchanged, type Match } from '../types';

/** Joins the matches that share an entity. */
export function joinCopies(matches: Match[]): Match[] {
  const keysOf = (match: Match): string[] =>
    SIDES.flatMap((side) => match[side].map((entity) => `${match.kind} ${side} ${entity}`));
  const holders = groupBy(
    matches.flatMap((match) => keysOf(match).map((key) => ({ key, match }))),
    ({ key }) => key,
  );
  // Each list is followed once, or a part with a thousand copies would be walked a million times.
  const sharing = (match: Match): Match[] =>
    keysOf(match).flatMap((key) => {
      const others = holders.get(key) ?? [];
      holders.delete(key);
      return others.map((each) => each.match);
    });
  return components(matches, sharing).flatMap((joined) => {
    const paired = joined.filter(isPaired);
    if (joined.length === 1 || paired.length === 0) return joined[0];
    const all = mapPair((side) => [...new Set(paired.flatMap((match) => match[side]))]);
    const [weakest] = paired.sort((a, b) => a.confidence - b.confidence);
    const match = rewritten(weakest, all, joined.every(isUnchanged));
    const reasons = [...match.reasons, 'the copies of its part are separate bodies in one revision'];
    return { ...match, reasons, alternatives: [] };
  });
}
