/** Small tools over lists and graphs. */

export function sum<Item>(items: Iterable<Item>, measure: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += measure(item);
  return total;
}

/** The first of the items with the highest measure. */
export function best<Item>(items: Iterable<Item>, measure: (item: Item) => number): Item | undefined {
  let found: Item | undefined;
  let highest = -Infinity;
  for (const item of items) {
    const value = measure(item);
    if (!(value > highest)) continue;
    found = item;
    highest = value;
  }
  return found;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Runs of items, in ascending order, that a gap wider than `gapAfter` the previous item separates. */
export function runsOf<Item>(items: Item[], keyOf: (item: Item) => number, gapAfter: (item: Item) => number): Item[][] {
  const runs: Item[][] = [];
  let previous: Item | undefined;
  for (const item of [...items].sort((a, b) => keyOf(a) - keyOf(b))) {
    if (previous !== undefined && keyOf(item) - keyOf(previous) <= gapAfter(previous)) runs[runs.length - 1].push(item);
    else runs.push([item]);
    previous = item;
  }
  return runs;
}

/** The connected sets of a graph whose `neighbours` are mutual. */
export function components<Item>(items: Iterable<Item>, neighbours: (item: Item) => Iterable<Item>): Item[][] {
  const seen = new Set<Item>();
  const found: Item[][] = [];
  for (const first of items) {
    if (seen.has(first)) continue;
    seen.add(first);
    const component = [first];
    for (const item of component) {
      for (const next of neighbours(item)) {
        if (seen.has(next)) continue;
        seen.add(next);
        component.push(next);
      }
    }
    found.push(component);
  }
  return found;
}

/** Everything that `next` leads to from `seeds`, the seeds included. */
export function flood<Item>(seeds: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const reached = new Set(seeds);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}

/** Works a value out once for each object, for as long as the object lives. */
export function cached<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    const value = values.get(key) ?? make(key);
    values.set(key, value);
    return value;
  };
}

export const ascending = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);

/** The smaller of two sizes over the larger. */
export const ratio = (a: number, b: number): number => (a === b ? 1 : Math.min(a, b) / Math.max(a, b));

/** Orders lists of numbers, overlooking differences of rounding. */
export function compareNumbers(a: readonly number[], b: readonly number[], tolerance: number): number {
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > tolerance) return a[i] - b[i];
  return 0;
}

export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** An item stands once under each of its keys. */
export function groupByKeys<T, Key>(items: Iterable<T>, keysOf: (item: T) => readonly Key[]): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
