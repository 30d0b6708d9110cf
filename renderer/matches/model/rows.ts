/** The match list: the review queue, the summary of changes, then every other match of one kind. */

import type { Change } from '../../../kernel/compare/changes/summary';
import type { Match, Relation } from '../../../kernel/compare/matching/types';
import { type EditedLine, editedSummary } from '../../../kernel/compare/review/edited-summary';
import type { EntityKind } from '../../../kernel/model/brep/types';
import { type Bearers, bears, NO_BEARERS } from './bearers';
import type { ReviewIndex } from './review-index';
import { matchHas, textHas, wordsOf } from './search';
import { MATCH_GROUPS, type Shelves } from './shelves';
import { RELATIONS, shownRelation } from './wording';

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
  /** Only the entities that bear an attachment. */
  bearing: boolean;
  collapsed: readonly Group[];
}

export type SummaryLine = EditedLine<Change>;

export interface Row {
  id: string;
  group: Group;
  matches: Match[];
  /** On a row of the summary. */
  line?: SummaryLine;
  /** The computed change behind `line`, unless that is the reviewer's own. */
  change?: Change;
  /** On the heading of a group: how many rows the group has. */
  size?: number;
}

export const isHeading = (row: Row): boolean => row.size !== undefined;

/** A summary arrives a moment after a decision, and may still name matches that are gone. */
function changeRows({ faces, review }: ReviewIndex, changes: readonly Change[]): Row[] {
  return editedSummary(changes, review.choices.lineEdits).map((line): Row => {
    const { change } = line;
    if (!change) return { id: `line ${line.edit.key}`, group: 'changes', line, matches: [] };
    const ids = change.ownIds.length > 0 ? change.ownIds : change.matchIds;
    return {
      id: `change ${change.id}`,
      group: 'changes',
      line,
      change,
      matches: ids.flatMap((id) => faces.get(id) ?? []),
    };
  });
}

export const isFiltered = ({ relations, query, bearing }: Filter): boolean =>
  relations.length > 0 || query.trim() !== '' || bearing;

export const UNFILTERED = { relations: [], query: '', bearing: false } satisfies Partial<Filter>;

export function passes(
  index: ReviewIndex,
  { kind, relations, query, bearing }: Filter,
  bearers: Bearers,
): (match: Match) => boolean {
  const words = wordsOf(query);
  return (match) =>
    match.kind === kind &&
    (relations.length === 0 || relations.includes(shownRelation(match))) &&
    (!bearing || bears(bearers, match)) &&
    (words.length === 0 || matchHas(index, match, words));
}

/** Many times faster than `flat` on long lists. */
const joined = (blocks: Row[][]): Row[] => ([] as Row[]).concat(...blocks);

export function buildRows(
  index: ReviewIndex,
  shelves: Shelves,
  changes: readonly Change[] | null,
  filter: Filter,
  bearers = NO_BEARERS,
): Row[] {
  const { kind, relations, query, bearing, collapsed } = filter;
  const [words, isListed] = [wordsOf(query), passes(index, filter, bearers)];
  const groups: Record<Group, Row[]> = {
    questions: [],
    following: [],
    changes: [],
    decided: [],
    changed: [],
    unchanged: [],
  };

  const questions = index.questions.filter((matches) => matches.some((match) => match.kind === kind));
  const bearsAny = (matches: Match[]): boolean => matches.some((match) => bears(bearers, match));
  groups.questions = questions
    .filter((matches) => matches.some(isListed))
    .sort((a, b) => Number(bearsAny(b)) - Number(bearsAny(a)))
    .map((matches) => ({ id: `question ${matches[0].question ?? matches[0].id}`, group: 'questions', matches }));
  if (changes && kind === 'face' && relations.length === 0) {
    groups.changes = changeRows(index, changes).filter(
      ({ line, matches }) => textHas(line?.text ?? '', words) && (!bearing || bearsAny(matches)),
    );
  }
  const asked = new Set(questions.flat());
  const shown = RELATIONS.filter((each) => relations.length === 0 || relations.includes(each));
  for (const group of MATCH_GROUPS) {
    const rows = joined(shown.map((relation) => shelves[relation][group]));
    groups[group] = words.length > 0 || bearing ? rows.filter(({ matches }) => isListed(matches[0])) : rows;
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
  match && rows.find((row) => !row.line && row.matches.includes(match));
