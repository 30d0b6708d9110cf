/** The rows of one kind's matches, sorted and grouped once, so that a decision or a filter does not visit them all. */

import { SIDES, type Side } from '../../../kernel/base/pair';
import { isDecided, type Match, type MatchDelta, type Relation } from '../../../kernel/compare/matching/types';
import { entitiesOf, perKind } from '../../../kernel/model/brep/topology';
import type { Brep, EntityKind, PerKind } from '../../../kernel/model/brep/types';
import type { ReviewIndex } from './review-index';
import type { Row } from './rows';
import { RELATIONS, shownRelation } from './wording';

export const MATCH_GROUPS = ['following', 'decided', 'changed', 'unchanged'] as const;
type MatchGroup = (typeof MATCH_GROUPS)[number];

export type Shelves = Record<Relation, Record<MatchGroup, Row[]>>;

/** From this many matches on, a delta costs more than starting afresh. */
const MOST_MOVED = 500;

const orders = new WeakMap<Brep, PerKind<number[]>>();

/** Large entities first: they are the ones that an engineer knows a part by. */
function largerFirst({ faces, edges }: Brep, kind: EntityKind): (a: number, b: number) => number {
  if (kind === 'face') return (a, b) => faces[b].area - faces[a].area || a - b;
  if (kind === 'edge') return (a, b) => edges[b].length - edges[a].length || a - b;
  return (a, b) => a - b;
}

/** Every kind at once, so that a change of kind does not wait for a sort. */
function entityOrder(brep: Brep): PerKind<number[]> {
  const order = orders.get(brep) ?? perKind((kind) => [...entitiesOf(brep, kind).keys()].sort(largerFirst(brep, kind)));
  orders.set(brep, order);
  return order;
}

function groupOf(match: Match): MatchGroup {
  if (match.status === 'review') return 'following';
  if (isDecided(match)) return 'decided';
  return shownRelation(match) === 'same' ? 'unchanged' : 'changed';
}

const rowOf = (match: Match): Row => ({ id: match.id, group: groupOf(match), matches: [match] });

/** A match is sorted by its first entity on this side. */
const leadingSide = ({ relation }: Match): Side => (relation === 'added' ? 'after' : 'before');

function shelvesOf(rowsOf: (relation: Relation, group: MatchGroup) => Row[]): Shelves {
  const groupsOf = (relation: Relation): unknown =>
    Object.fromEntries(MATCH_GROUPS.map((group) => [group, rowsOf(relation, group)]));
  return Object.fromEntries(RELATIONS.map((relation) => [relation, groupsOf(relation)])) as Shelves;
}

export function shelve({ breps, holders }: ReviewIndex, kind: EntityKind): Shelves {
  const shelves = shelvesOf(() => []);
  for (const side of SIDES) {
    const ofSide = holders[kind][side];
    for (const entity of entityOrder(breps[side])[kind]) {
      const match = ofSide[entity];
      if (leadingSide(match) === side && match[side][0] === entity)
        shelves[shownRelation(match)][groupOf(match)].push(rowOf(match));
    }
  }
  return shelves;
}

/** Where the match stands on its shelf, or would. */
function placeOf(rows: readonly Row[], { breps }: ReviewIndex, match: Match): number {
  const side = leadingSide(match);
  const compare = largerFirst(breps[side], match.kind);
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(rows[middle].matches[0][side][0], match[side][0]) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same as `shelve(index, kind)`, where `index` is the one after the delta. */
export function reshelved(former: Shelves, index: ReviewIndex, kind: EntityKind, delta: MatchDelta): Shelves {
  const [removed, added] = [delta.removed, delta.added].map((matches) => matches.filter((m) => m.kind === kind));
  if (removed.length + added.length >= MOST_MOVED) return shelve(index, kind);
  const shelves = shelvesOf((relation, group) => former[relation][group].slice());
  for (const match of removed) {
    const rows = shelves[shownRelation(match)][groupOf(match)];
    rows.splice(placeOf(rows, index, match), 1);
  }
  for (const match of added) {
    const rows = shelves[shownRelation(match)][groupOf(match)];
    rows.splice(placeOf(rows, index, match), 0, rowOf(match));
  }
  return shelves;
}

export const countOf = (shelves: Shelves, relation: Relation): number =>
  MATCH_GROUPS.reduce((count, group) => count + shelves[relation][group].length, 0);
