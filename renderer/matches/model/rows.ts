/** The match list: the review queue, the summary of changes, then every other match of one kind. */
import { perKind } from '../../../kernel/brep/topology';
import type { Brep, EntityKind, PerKind } from '../../../kernel/brep/types';
import type { Change } from '../../../kernel/changes/summary';
import { isDecided, type Match, type Relation, SIDES } from '../../../kernel/matching/types';
import type { ReviewIndex } from './review-index';
import { matchHas, textHas, wordsOf } from './search';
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

const orders = new WeakMap<Brep, PerKind<number[]>>();

/** Large entities first: they are the ones that an engineer knows a part by. */
function entityOrder(brep: Brep): PerKind<number[]> {
  const sizes = (kind: EntityKind): number[] =>
    kind === 'face' ? brep.faces.map(({ area }) => area) : brep.edges.map(({ length }) => length);
  const order =
    orders.get(brep) ??
    perKind((kind) => {
      if (kind === 'vertex') return [...brep.vertices.keys()];
      const size = sizes(kind);
      return [...size.keys()].sort((a, b) => size[b] - size[a]);
    });
  orders.set(brep, order);
  return order;
}

export function matchesByRelation({ breps, holders }: ReviewIndex, kind: EntityKind): Record<Relation, Match[]> {
  const found = Object.fromEntries(RELATIONS.map((relation) => [relation, [] as Match[]])) as Record<Relation, Match[]>;
  for (const side of SIDES) {
    const ofSide = holders[kind][side];
    for (const entity of entityOrder(breps[side])[kind]) {
      const match = ofSide[entity];
      const isFirst = (side === 'before' || match.relation === 'added') && match[side][0] === entity;
      if (isFirst) found[match.relation].push(match);
    }
  }
  return found;
}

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

function groupOf(match: Match): Group {
  if (match.status === 'review') return 'following';
  if (isDecided(match)) return 'decided';
  return match.relation === 'same' ? 'unchanged' : 'changed';
}

const matchRows = new WeakMap<Match, Row>();

/** A match is never changed in place, so its row is made once, and not by the ten thousand at every decision. */
function rowOf(match: Match): Row {
  let row = matchRows.get(match);
  if (!row) {
    row = { id: match.id, group: groupOf(match), matches: [match] };
    matchRows.set(match, row);
  }
  return row;
}

export function passes(index: ReviewIndex, { kind, relations, query }: Filter): (match: Match) => boolean {
  const words = wordsOf(query);
  return (match) =>
    match.kind === kind &&
    (relations.length === 0 || relations.includes(match.relation)) &&
    (words.length === 0 || matchHas(index, match, words));
}

export function buildRows(
  index: ReviewIndex,
  byRelation: Record<Relation, Match[]>,
  changes: readonly Change[],
  filter: Filter,
): Row[] {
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
  for (const relation of RELATIONS.filter((each) => relations.length === 0 || relations.includes(each))) {
    for (const match of byRelation[relation]) {
      if ((match.status === 'review' && asked.has(match)) || (words.length > 0 && !isListed(match))) continue;
      const row = rowOf(match);
      groups[row.group].push(row);
    }
  }
  const blocks = (Object.entries(groups) as [Group, Row[]][])
    .filter(([, rows]) => rows.length > 0)
    .flatMap(([group, rows]) => [
      [{ id: group, group, matches: [], size: rows.length }],
      collapsed.includes(group) ? [] : rows,
    ]);
  // Many times faster than `flat` on long lists.
  return ([] as Row[]).concat(...blocks);
}

/** The row that lists a match itself, and not as a part of a change. */
export const rowOfMatch = (rows: readonly Row[], match: Match | undefined): Row | undefined =>
  match && rows.find((row) => !row.change && row.matches.includes(match));
