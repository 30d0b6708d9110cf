/** The cheapest one-to-one choice among offered pairs, where leaving an item out is allowed. */
import munkres from 'munkres';
import { components, groupBy } from '../../base/collections';

export interface Offer<Item> {
  before: Item;
  after: Item;
  /** What taking the pair is worth over leaving both items out; above zero. */
  gain: number;
}

/** Beyond this many items on a side, the cubic solver gives way to taking the best offers first. */
const LARGEST_EXACT = 250;

function bestFirst<Item, Made extends Offer<Item>>(offers: Made[]): Made[] {
  const [befores, afters] = [new Set<Item>(), new Set<Item>()];
  return [...offers]
    .sort((a, b) => b.gain - a.gain)
    .filter((offer) => {
      if (befores.has(offer.before) || afters.has(offer.after)) return false;
      befores.add(offer.before);
      afters.add(offer.after);
      return true;
    });
}

function solve<Item, Made extends Offer<Item>>(offers: Made[]): Made[] {
  if (offers.length === 1) return offers;
  const rows = [...groupBy(offers, (offer) => offer.before).values()];
  const columns = new Map([...new Set(offers.map((offer) => offer.after))].map((item, column) => [item, column]));
  if (Math.max(rows.length, columns.size) > LARGEST_EXACT) return bestFirst<Item, Made>(offers);
  const table = rows.map((row) => new Map(row.map((offer) => [columns.get(offer.after), offer])));
  const costs = table.map((row) => Array.from({ length: columns.size }, (_, column) => -(row.get(column)?.gain ?? 0)));
  return munkres(costs).flatMap(([row, column]) => table[row].get(column) ?? []);
}

export function assign<Made extends Offer<unknown>>(offers: Made[]): Made[] {
  const sharing = [groupBy(offers, (offer) => offer.before), groupBy(offers, (offer) => offer.after)];
  const linked = (offer: Made): Made[] => {
    const rivals = [...(sharing[0].get(offer.before) ?? []), ...(sharing[1].get(offer.after) ?? [])];
    sharing[0].delete(offer.before);
    sharing[1].delete(offer.after);
    return rivals;
  };
  return components(offers, linked).flatMap((component) => solve(component));
}

/** For each chosen offer, what the nearest other answer loses: one of its items goes elsewhere, or two pairs trade. */
export function regrets<Made extends Offer<unknown>>(offers: Made[], chosen: Made[]): Map<Made, number> {
  const byBefore = groupBy(offers, (offer) => offer.before);
  const holderOfBefore = new Map(chosen.map((offer) => [offer.before, offer]));
  const holderOfAfter = new Map(chosen.map((offer) => [offer.after, offer]));
  const least = new Map(chosen.map((offer) => [offer, Infinity]));
  for (const rival of offers) {
    const [first, second] = [holderOfBefore.get(rival.before), holderOfAfter.get(rival.after)];
    if (first === rival) continue;
    const traded = first && second && byBefore.get(second.before)?.find((offer) => offer.after === first.after);
    const loss = (first?.gain ?? 0) + (second?.gain ?? 0) - rival.gain - (traded?.gain ?? 0);
    for (const held of [first, second]) if (held) least.set(held, Math.min(least.get(held) ?? Infinity, loss));
  }
  return least;
}
