/** The match list: the review queue, the summary of changes, then every other match of one kind. */

import type { Change } from '../../../kernel/compare/changes/summary';
import type { Match, Relation } from '../../../kernel/compare/matching/types';
import type { EntityKind } from '../../../kernel/model/brep/types';
import type { ReviewIndex } from './review-index';
import { matchHas, textHas, wordsOf } from './search';
import { MATCH_GROUPS, type Shelves } from './shelves';
import { RELATIONS } from './wording';

export const GROUP_TITLES = {
  questions: 'To review',
  following: 'Follow their faces',
  changes: 'Summary of changes',
  decided: 'Decided',
  changed: 'Changed',
  unchanged: 'Unchanged',
};
export type Group = keyof typeof GROUP_TITLES;

export interface Filter {
  kind: EntityKind;
  /** Empty lets every relation through. */
  relations: readonly Relation[];
  query: string;
  collapsed: readonly Group[];
}

export interface Row {
  id: string;
  group: Group;
  matches: Match[];
  change?: Change;
  /** On the heading of a group: how many rows the group has. */
  size?: number;
}

export const isHeading = (row: Row): boolean => row.size !== undefined;

/** A summary arrives a moment after a decision, and may still name matches that are gone. */
function changeRows({ faces }: ReviewIndex, changes: readonly Change[]): Row[] {
  return changes.map((change) => ({
    id: `change ${change.id}`,
    group: 'changes',
    change,
    matches: (change.ownIds.length > 0 ? change.ownIds : change.matchIds)
      .map((id) => faces.get(id))
      .filter((match) => match !== undefined),
  }));
}

export function passes(index: ReviewIndex, { kind, relations, query }: Filter): (match: Match) => boolean {
  const words = wordsOf(query);
  return (match) =>
    match.kind === kind &&
    (relations.length === 0 || relations.includes(match.relation)) &&
    (words.length === 0 || matchHas(index, match, words));
}

/** Many times faster than `flat` on long lists. */
const joined = (blocks: Row[][]): Row[] => ([] as Row[]).concat(...blocks);

export function buildRows(index: ReviewIndex, shelves: Shelves, changes: readonly Change[], filter: Filter): Row[] {
  const { kind, relations, query, collapsed } = filter;
  const [words, isListed] = [wordsOf(query), passes(index, filter)];
  const groups: Record<Group, Row[]> = {
    questions: [],
    following: [],
    changes: [],
    decided: [],
    changed: [],
    unchanged: [],
  };

  const questions = index.questions.filter((matches) => matches.some((match) => match.kind === kind));
  groups.questions = questions
    .filter((matches) => matches.some(isListed))
    .map((matches) => ({ id: `question ${matches[0].question ?? matches[0].id}`, group: 'questions', matches }));
  if (kind === 'face' && relations.length === 0) {
    groups.changes = changeRows(index, changes).filter(({ change }) => textHas(change?.text ?? '', words));
  }
  const asked = new Set(questions.flat());
  const shown = RELATIONS.filter((each) => relations.length === 0 || relations.includes(each));
  for (const group of MATCH_GROUPS) {
    const rows = joined(shown.map((relation) => shelves[relation][group]));
    groups[group] = words.length > 0 ? rows.filter(({ matches }) => isListed(matches[0])) : rows;
  }
  groups.following = groups.following.filter(({ matches }) => !asked.has(matches[0]));
  const blocks = (Object.entries(groups) as [Group, Row[]][])
    .filter(([, rows]) => rows.length > 0)
    .flatMap(([group, rows]) => [
      [{ id: group, group, matches: [], size: rows.length }],
      collapsed.includes(group) ? [] : rows,
    ]);
  return joined(blocks);
}

/** The row that lists a match itself, and not as a part of a change. */
export const rowOfMatch = (rows: readonly Row[], match: Match | undefined): Row | undefined =>
  match && rows.find((row) => !row.change && row.matches.includes(match));
