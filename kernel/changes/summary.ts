/** The changes between two revisions, as an engineer would say them. */
import type { BrepPair, Match, Matching, Pair } from '../matching/types';
import { differences } from './differences';
import { counted } from './wording';

export interface Change {
  /** Unique in one summary, and the same for as long as the change keeps its matches. */
  id: string;
  text: string;
  /** Face matches. Empty for a change of the whole model or of a part's place. */
  matchIds: string[];
  /** On a part that was added, removed or moved. */
  bodies?: Pair<number | null>;
}

/** Every face match that is not `same` stands in exactly one change. */
export function summariseChanges(models: BrepPair, matching: Matching): Change[] {
  const groups = new Map<string, Match[]>();
  for (const match of matching.matches) {
    if (match.kind !== 'face' || match.relation === 'same') continue;
    const [first = 'reshaped'] =
      match.relation === 'modified' ? differences(models, matching, match) : [match.relation];
    const what = first.startsWith('area') ? 'reshaped' : first;
    const group = groups.get(what);
    if (group) group.push(match);
    else groups.set(what, [match]);
  }
  return [...groups].map(([what, matches]) => ({
    id: matches[0].id,
    text: `${counted(matches.length, 'face')} ${what}`,
    matchIds: matches.map((match) => match.id),
  }));
}
