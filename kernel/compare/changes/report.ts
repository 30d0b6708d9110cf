/** The summary as the match map holds it. */
import { ascending } from '../../base/collections';
import type { Matching, Status } from '../matching/types';
import { changeStatus, matchPlaces } from './status';
import type { Change } from './summary';

export interface ReportedChange {
  text: string;
  /** Places in the match map's `matches`: those that the text speaks of, and those that they only trimmed. */
  matches: number[];
  status: Status;
  /** Those of `matches` that the text speaks of. */
  own: number[];
  detail?: string;
  plain?: true;
}

export function reportChanges(changes: readonly Change[], matching: Matching): ReportedChange[] {
  const places = matchPlaces(matching);
  const placesOf = (ids: string[]): number[] => ascending(ids.flatMap((id) => places.get(id) ?? []));
  return changes.map((change) => ({
    text: change.text,
    matches: placesOf(change.matchIds),
    status: changeStatus(change, matching),
    own: placesOf(change.ownIds),
    ...(change.detail && { detail: change.detail }),
    ...(change.plain && { plain: true }),
  }));
}
