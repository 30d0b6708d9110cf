import { cached } from '../../base/collections';
import { isDecided, type Matching, type Status } from '../matching/types';
import type { Change } from './summary';

/** The place of each match in `matching.matches`, by id. */
export const matchPlaces = cached(({ matches }: Matching) => new Map(matches.map(({ id }, place) => [id, place])));

/** A line is as sure as the least sure of the matches that it speaks of. */
export function changeStatus({ ownIds }: Pick<Change, 'ownIds'>, matching: Matching): Status {
  const places = matchPlaces(matching);
  const matches = ownIds.flatMap((id) => matching.matches[places.get(id) ?? -1] ?? []);
  if (matches.some((match) => match.status === 'review')) return 'review';
  if (matches.length === 0 || !matches.every(isDecided)) return 'auto';
  return matches.some((match) => match.status === 'overridden') ? 'overridden' : 'approved';
}
