import type { Correspondence, Match } from '../../kernel/compare/matching/types';
import { partFaces } from '../../kernel/compare/review/part-faces';
import type { ReviewIndex } from './model/review-index';
import { isHeading, type Row, rowOfMatch, UNFILTERED } from './model/rows';
import { type OverviewField, setFilter, showList, useMatches } from './store';

const { getState, setState } = useMatches;

/** What stands for a row in the views: its matches, or else the faces of the part that it is about. */
export function entitiesOfRow({ breps }: ReviewIndex, { matches, change }: Row): readonly Correspondence[] {
  if (!change?.bodies || (matches.length > 0 && !change.copies)) return matches;
  return [partFaces(breps, change)];
}

export function selectRow(row: Row): void {
  const { index } = getState();
  if (index) setState({ cursor: row, selected: row.matches, hovered: [], framed: [...entitiesOfRow(index, row)] });
}

export const clearSelection = (): void => setState({ cursor: null, selected: [], shown: [] });

/** Lights and frames entities without selecting their matches. */
export function showEntities(shown: readonly Correspondence[]): void {
  setState({ cursor: null, selected: [], hovered: [], shown, ...(shown.length > 0 && { framed: [...shown] }) });
}

export function showOverview(): void {
  showList('matches');
  clearSelection();
}

export function goToField(wantedField: OverviewField): void {
  showOverview();
  setState({ wantedField });
}

/** Selects matches and brings their row into the list, giving up a filter that hides it. */
export function selectMatches(matches: Match[], { frame }: { frame: boolean }): void {
  const [first] = matches;
  if (!first) return;
  showList('matches');
  if (first.kind !== getState().filter.kind) setFilter({ kind: first.kind });
  if (!rowOfMatch(getState().rows, first)) setFilter({ ...UNFILTERED, collapsed: [] });
  setState({
    cursor: rowOfMatch(getState().rows, first) ?? null,
    selected: matches,
    ...(frame && { framed: [...matches] }),
  });
}

export function toggleMatches(matches: Match[]): void {
  const { selected, rows } = getState();
  const all = new Set(selected);
  const isIn = matches.every((match) => all.has(match));
  for (const match of matches) all[isIn ? 'delete' : 'add'](match);
  setState({ selected: [...all], cursor: rowOfMatch(rows, [...all].at(-1)) ?? null });
}

/** Adds every row from the cursor to this one. */
export function extendTo(row: Row): void {
  const { rows, cursor, selected } = getState();
  const [from, to] = [rows.indexOf(cursor ?? row), rows.indexOf(row)].sort((a, b) => a - b);
  const between = rows.slice(from, to + 1).flatMap(({ matches }) => matches);
  setState({ cursor: row, selected: [...new Set([...selected, ...between])] });
}

export function selectListed(): void {
  const listed = getState().rows.filter((row) => !row.line);
  setState({ selected: listed.flatMap((row) => row.matches), cursor: listed.find((row) => !isHeading(row)) ?? null });
}

/** The next row in a direction, if there is one. */
export function rowBeside(step: 1 | -1): Row | undefined {
  const { rows, cursor } = getState();
  let at = (cursor ? rows.indexOf(cursor) : -1) + step;
  while (rows[at] && isHeading(rows[at])) at += step;
  return rows[at];
}

export function stepGroup(): void {
  const { rows, cursor } = getState();
  const firsts = rows.filter((row, at) => !isHeading(row) && isHeading(rows[at - 1]));
  const next = firsts[(firsts.findIndex((row) => row.group === cursor?.group) + 1) % firsts.length];
  if (next) selectRow(next);
}

/** Goes through the matches of the cursor's row one by one, and round to all of them again. */
export function stepMember(step: 1 | -1): void {
  const { cursor, selected } = getState();
  if (!cursor || cursor.matches.length < 2) return;
  const stops = cursor.matches.length + 1;
  const at = selected.length === 1 ? cursor.matches.indexOf(selected[0]) : cursor.matches.length;
  const member = cursor.matches[(at + step + stops) % stops];
  if (member) selectMember(member);
  else selectRow(cursor);
}

/** Narrows the selection to one of its matches, and leaves the cursor on the row that they share. */
export function selectMember(match: Match): void {
  if (getState().cursor?.matches.includes(match)) setState({ selected: [match], framed: [match], hovered: [] });
  else selectMatches([match], { frame: true });
}

/** The question at a place in the queue, else its last; with none listed, the first of any kind. */
export function selectQuestion(place = 0): void {
  const { rows, index } = getState();
  const listed = rows.filter((row) => row.group === 'questions' && !isHeading(row));
  const row = listed[Math.min(place, listed.length - 1)];
  if (row) selectRow(row);
  else selectMatches(index?.questions[0] ?? [], { frame: true });
}
