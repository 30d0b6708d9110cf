/** Decides which attachment of the after model is which of the before model. Record numbers say nothing about that. */
import { groupByKeys } from '../../base/collections';
import { mapPair, type Pair, type Side } from '../../base/pair';
import { bodyOf } from '../../model/attachments/place';
import { type Attachment, isPmi, type Targets } from '../../model/attachments/types';
import type { Match } from '../matching/types';
import type { Counterparts } from './counterparts';

/** An attachment with its place in terms that both models share: matches, and bodies of the after model. */
export interface Placed {
  item: Attachment;
  places: Set<Match | number>;
  ends?: Set<Match>[];
  /** The after body that it is, or would be, on. */
  part: number | undefined;
}

/** Relative. One system draws one annotation alike each time, to the digits that it writes. */
const SAME_STROKES = 1e-4;

function placed(counterparts: Counterparts, side: Side, item: Attachment): Placed {
  const matchesOf = (targets: Targets): Match[] => counterparts.matchesOf(side, targets);
  // A colour or a layer has not changed because one of its faces came or went.
  const matches = matchesOf(item.on).filter(
    (match) => isPmi(item) || (match.before.length > 0 && match.after.length > 0),
  );
  const inAfter = (bodies: number[]): number[] => (side === 'after' ? bodies : counterparts.bodiesAfter(bodies));
  const body = bodyOf(counterparts.breps[side], item);
  return {
    item,
    places: new Set([...matches, ...inAfter(item.bodies)]),
    ends: item.ends?.map((end) => new Set(matchesOf(end))),
    part: body === undefined ? undefined : inAfter([body])[0],
  };
}

const shared = <Item>(a: Set<Item>, b: Set<Item>): number => [...a].filter((item) => b.has(item)).length;

/** From 0 to 1. Two distances from one face have nothing in common unless their other ends do too. */
export function overlap(a: Placed, b: Placed): number {
  const [from, to] = [a.ends, b.ends];
  if (
    from &&
    to &&
    ![0, 1].some((turn) => [0, 1].every((end) => shared(from[end], to[(end + turn) % 2]) > 0 || from[end].size === 0))
  )
    return 0;
  const common = shared(a.places, b.places);
  const all = a.places.size + b.places.size - common;
  return all === 0 ? 1 : common / all;
}

export function saysTheSame(a: Attachment, b: Attachment): boolean {
  const [first, second] = [a.strokeLength ?? 0, b.strokeLength ?? 0];
  return a.label === b.label && Math.abs(first - second) <= SAME_STROKES * first;
}

/** Lower is better; null is no pair. */
function rankOf(a: Placed, b: Placed, recoloured: (placed: Placed) => boolean): number | null {
  const [was, is] = [a.item, b.item];
  const common = overlap(a, b);
  const [sameType, sameText] = [was.type === is.type, saysTheSame(was, is)];
  const sameName = was.name !== '' && was.name === is.name;
  const ranks = {
    datum: [sameType && common > 0, sameType && a.part === b.part, common === 1],
    set: [sameType],
    layer: [sameType],
    colour: [
      sameText && (common > 0 || was.bodies.length === 0),
      common > 0 && (was.bodies.length > 0 || recoloured(a)),
    ],
  };
  const ofPmi = [
    sameText && common === 1,
    sameType && common === 1 && sameName,
    sameType && common === 1,
    sameText && common > 0,
    sameType && (common > 0.5 || (common > 0 && sameName)),
    sameText && sameName && a.part === b.part,
    sameName && common === 1 && (was.strokeLength === undefined) === (is.strokeLength === undefined),
  ];
  const rank = (was.kind in ranks ? ranks[was.kind as keyof typeof ranks] : ofPmi).indexOf(true);
  // Among equals, the frame with the same datums is the better guess.
  const sameDatums = was.frame?.slice(1).join() === is.frame?.slice(1).join();
  return rank < 0 ? null : rank + (1 - common) / 2 + (sameDatums ? 0 : 0.25);
}

/** Every attachment stands in exactly one of the pairs. */
export function pairAttachments(counterparts: Counterparts, items: Pair<Attachment[]>): Pair<Placed | null>[] {
  const all = mapPair((side) => items[side].map((item) => placed(counterparts, side, item)));
  const painted = new Set(all.after.filter(({ item }) => item.kind === 'colour').flatMap(({ places }) => [...places]));
  const recoloured = ({ places }: Placed): boolean => shared(places, painted) === places.size;
  const keysOf = ({ item, places }: Placed): (Match | number | string)[] => [
    ...places,
    item.label,
    ...(isPmi(item) && item.kind !== 'datum' ? [] : [item.type]),
  ];
  const byKey = groupByKeys(all.after, keysOf);
  const candidates = all.before.flatMap((before) =>
    [...new Set(keysOf(before).flatMap((key) => byKey.get(key) ?? []))].flatMap((after) => {
      const rank = before.item.kind === after.item.kind ? rankOf(before, after, recoloured) : null;
      return rank === null ? [] : [{ before, after, rank }];
    }),
  );
  const partners = new Map<Placed, Placed>();
  for (const { before, after } of candidates.sort((a, b) => a.rank - b.rank))
    if (!partners.has(before) && !partners.has(after)) partners.set(before, after).set(after, before);
  return [
    ...all.before.map((before) => ({ before, after: partners.get(before) ?? null })),
    ...all.after.filter((after) => !partners.has(after)).map((after) => ({ before: null, after })),
  ];
}
