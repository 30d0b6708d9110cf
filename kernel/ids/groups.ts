export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** An item stands once under each of its keys. */
export function groupByKeys<T, Key>(items: Iterable<T>, keysOf: (item: T) => readonly Key[]): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
