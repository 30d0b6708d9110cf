/** What the Matches tab shows: the open review, filtered, and what is selected and under the pointer. */
import { create } from 'zustand';
import { perKind } from '../../kernel/brep/topology';
import type { Correspondence, Match, Relation } from '../../kernel/matching/types';
import { type AppState, useApp } from '../state/app';
import { holdersOf, indexReview, patchIndex, type ReviewIndex } from './model/review-index';
import { buildRows, type Filter, matchesByRelation, type Row, rowOfMatch } from './model/rows';

export interface MatchesState {
  index: ReviewIndex | null;
  filter: Filter;
  /** Every match of the filter's kind. */
  byRelation: Record<Relation, Match[]> | null;
  rows: Row[];
  /** The row that the keys move from. */
  cursor: Row | null;
  selected: Match[];
  hovered: readonly Correspondence[];
  /** The override being composed. */
  draft: Correspondence | null;
  overlay: boolean;
  /** What the views were last asked to frame. */
  framed: readonly Correspondence[];
}

const FRESH = {
  filter: { kind: 'face', relations: [], query: '', collapsed: [] },
  cursor: null,
  selected: [],
  hovered: [],
  draft: null,
  framed: [],
} satisfies Partial<MatchesState>;

export const useMatches = create<MatchesState>(() => ({
  ...FRESH,
  index: null,
  byRelation: null,
  rows: [],
  overlay: false,
}));

/** For components that are only rendered while a review is open. */
export const useIndex = (): ReviewIndex => useMatches((state) => state.index as ReviewIndex);

function withRows(state: MatchesState, former: MatchesState): MatchesState {
  const { index, filter, cursor, selected } = state;
  if (!index) return { ...state, byRelation: null, rows: [] };
  const kept = index === former.index && filter.kind === former.filter.kind && former.byRelation;
  const byRelation = kept || matchesByRelation(index, filter.kind);
  const rows = buildRows(index, byRelation, useApp.getState().changes ?? [], filter);
  const sameChange = cursor?.change && rows.find((row) => row.id === cursor.id);
  return { ...state, byRelation, rows, cursor: sameChange || (rowOfMatch(rows, selected[0]) ?? null) };
}

export function setFilter(change: Partial<Filter>): void {
  useMatches.setState((state) => {
    const filter = { ...state.filter, ...change };
    const forgotten = filter.kind === state.filter.kind ? {} : { cursor: null, selected: [], hovered: [] };
    return withRows({ ...state, ...forgotten, filter }, state);
  });
}

/** A selection follows its entities into whichever matches hold them after a decision. */
function follow({ review, patch }: AppState): void {
  useMatches.setState((state) => {
    if (review === state.index?.review) return withRows(state, state);
    const index =
      review && (patch && state.index ? patchIndex(state.index, review, patch.matches) : indexReview(review));
    const kept =
      index && index.review.id === state.index?.review.id
        ? { selected: holdersOf(index, state.selected), hovered: [] }
        : FRESH;
    return withRows({ ...state, ...kept, index }, state);
  });
}

/** A change keeps its id for as long as it keeps its matches, and most decisions leave the summary as it was. */
const gist = (changes: AppState['changes']): string =>
  JSON.stringify(changes?.map(({ id, text, ownIds }) => [id, text, ownIds.length]));

useApp.subscribe((app, former) => {
  if (app.review !== former.review || gist(app.changes) !== gist(former.changes)) follow(app);
});

export function setHovered(hovered: readonly Correspondence[]): void {
  const shown = useMatches.getState().hovered;
  if (hovered.length !== shown.length || hovered[0] !== shown[0]) useMatches.setState({ hovered });
}

export const questionCounts = ({ questions }: ReviewIndex): Record<Filter['kind'], number> =>
  perKind((kind) => questions.filter((matches) => matches.some((match) => match.kind === kind)).length);
