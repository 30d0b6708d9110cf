/** The two revisions of a comparison, and values that come one for each. */
export const SIDES = ['before', 'after'] as const;
export type Side = (typeof SIDES)[number];
export type Pair<T> = Record<Side, T>;

export const otherSide = (side: Side): Side => (side === 'before' ? 'after' : 'before');
export const mapPair = <T>(make: (side: Side) => T): Pair<T> => ({ before: make('before'), after: make('after') });
