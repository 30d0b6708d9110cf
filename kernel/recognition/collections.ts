export function sumOf<T>(items: Iterable<T>, value: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += value(item);
  return sum;
}

/** The first of equals; undefined of none. */
export function maxBy<T>(items: Iterable<T>, value: (item: T) => number): T | undefined {
  let best: T | undefined;
  let most = -Infinity;
  for (const item of items) {
    const score = value(item);
    if (score > most) [best, most] = [item, score];
  }
  return best;
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Everything that `next` leads to from `seeds`, the seeds included. */
export function flood<T>(seeds: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const reached = new Set(seeds);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}

/** The connected groups that hold `items`. `next` must be symmetric. */
export function components<T>(items: Iterable<T>, next: (item: T) => Iterable<T>): T[][] {
  const seen = new Set<T>();
  const groups: T[][] = [];
  for (const item of items) {
    if (seen.has(item)) continue;
    const group = [...flood([item], next)];
    for (const member of group) seen.add(member);
    groups.push(group);
  }
  return groups;
}
