/** What the Matches tab shows: the open review, filtered, and what is selected and under the pointer. */
import { create } from 'zustand';
import type { Correspondence, Match } from '../../kernel/compare/matching/types';
import { perKind } from '../../kernel/model/brep/topology';
import type { EntityKind, PerKind } from '../../kernel/model/brep/types';
import { needsDecision } from '../attachments/groups';
import { useAttachments } from '../attachments/store';
import { type AppState, useApp } from '../state/app';
import { type Bearers, NO_BEARERS } from './model/bearers';
import { type Paint, paintOf, repainted } from './model/paint';
import { holdersOf, indexReview, type ReviewIndex, updatedIndex } from './model/review-index';
import { buildRows, type Filter, type Row, rowOfMatch, UNFILTERED } from './model/rows';
import { reshelved, type Shelves, shelve } from './model/shelves';

export type OverviewField = 'tolerance' | 'newLine';

export interface MatchesState {
  index: ReviewIndex | null;
  list: 'matches' | 'attachments';
  bearers: Bearers;
  filter: Filter;
  /** Every match of the filter's kind. */
  shelves: Shelves | null;
  paint: Paint | null;
  rows: Row[];
  /** The row that the keys move from. */
  cursor: Row | null;
  selected: Match[];
  /** Lit as a selection is, for something that is no match, such as an attachment. */
  shown: readonly Correspondence[];
  hovered: readonly Correspondence[];
  /** The override being composed. */
  draft: Correspondence | null;
  overlay: boolean;
  /** What the views were last asked to frame. */
  framed: readonly Correspondence[];
  /** The field of the overview that is to take the focus. */
  wantedField: OverviewField | null;
}

interface KindView {
  shelves: Shelves;
  paint: Paint;
}

const kindViews = new WeakMap<ReviewIndex, Partial<PerKind<KindView>>>();

const FRESH = {
  list: 'matches',
  filter: { kind: 'face', ...UNFILTERED, collapsed: [] },
  shown: [],
  cursor: null,
  selected: [],
  hovered: [],
  draft: null,
  framed: [],
} satisfies Partial<MatchesState>;

export const useMatches = create<MatchesState>(() => ({
  ...FRESH,
  index: null,
  shelves: null,
  paint: null,
  rows: [],
  overlay: false,
  bearers: NO_BEARERS,
  wantedField: null,
}));

/** For components that are only rendered while a review is open. */
export const useIndex = (): ReviewIndex => useMatches((state) => state.index as ReviewIndex);

/** What is derived from one kind of an index. It is kept, so that going back to a kind costs nothing. */
function kindView(index: ReviewIndex, kind: EntityKind, known?: KindView): KindView {
  const views = kindViews.get(index) ?? {};
  views[kind] ??= known ?? { shelves: shelve(index, kind), paint: paintOf(index, kind) };
  kindViews.set(index, views);
  return views[kind];
}

function withRows(state: MatchesState): MatchesState {
  const { index, filter, cursor, selected, bearers } = state;
  if (!index) return { ...state, shelves: null, paint: null, rows: [] };
  const { shelves, paint } = kindView(index, filter.kind);
  const { changes } = useApp.getState();
  const rows = buildRows(
    index,
    shelves,
    changes && [...changes, ...useAttachments.getState().changes],
    filter,
    bearers,
  );
  const sameChange = cursor?.line && rows.find((row) => row.id === cursor.id);
  return { ...state, shelves, paint, rows, cursor: sameChange || (rowOfMatch(rows, selected[0]) ?? null) };
}

export function setFilter(change: Partial<Filter>): void {
  useMatches.setState((state) => {
    const filter = { ...state.filter, ...change };
    const forgotten = filter.kind === state.filter.kind ? {} : { cursor: null, selected: [], hovered: [] };
    return withRows({ ...state, ...forgotten, filter });
  });
}

export function showList(list: MatchesState['list']): void {
  if (list === useMatches.getState().list) return;
  useMatches.setState({ list, cursor: null, selected: [], shown: [], hovered: [] });
  if (list === 'attachments') setFilter({ kind: 'face' });
}

export const setBearers = (bearers: Bearers): void => useMatches.setState((state) => withRows({ ...state, bearers }));

function nextIndex(
  { index, shelves, paint, filter: { kind } }: MatchesState,
  { review, patch: delta }: AppState,
): ReviewIndex | null {
  if (!review || !delta || !index) return review && indexReview(review);
  const next = updatedIndex(index, review, delta.matches);
  // Another frame may change the colour of any match.
  if (shelves && paint && !delta.frame)
    kindView(next, kind, {
      shelves: reshelved(shelves, next, kind, delta.matches),
      paint: repainted(paint, next, kind, delta.matches.added),
    });
  return next;
}

/** A selection follows its entities into whichever matches hold them after a decision. */
function follow(app: AppState): void {
  useMatches.setState((state) => {
    if (app.review === state.index?.review) return withRows(state);
    const index = nextIndex(state, app);
    const isSame = index && index.review.id === state.index?.review.id;
    return withRows({
      ...state,
      ...(isSame ? { selected: holdersOf(index, state.selected), hovered: [] } : FRESH),
      index,
    });
  });
}

/** A change keeps its id for as long as it keeps its matches, and most decisions leave the summary as it was. */
const gist = (changes: AppState['changes']): string =>
  JSON.stringify(changes?.map(({ id, text, detail, ownIds }) => [id, text, detail, ownIds.length]));

useApp.subscribe((app, former) => {
  if (app.review !== former.review || gist(app.changes) !== gist(former.changes)) follow(app);
});

useAttachments.subscribe(({ changes }, former) => {
  if (changes !== former.changes) follow(useApp.getState());
});

/** How many attachments are lost or in doubt, and not yet decided. */
export const useUnattached = (): number => useAttachments(({ matches }) => matches.filter(needsDecision).length);

export function setHovered(hovered: readonly Correspondence[]): void {
  const shown = useMatches.getState().hovered;
  if (hovered.length !== shown.length || hovered[0] !== shown[0]) useMatches.setState({ hovered });
}

export const questionCounts = ({ questions }: ReviewIndex): Record<Filter['kind'], number> =>
  perKind((kind) => questions.filter((matches) => matches.some((match) => match.kind === kind)).length);
