/** The user's decisions, sent to the main process. Each comes back as a delta before its command resolves. */

import type { Pair, Side } from '../../kernel/base/pair';
import { isDecided, type Match } from '../../kernel/compare/matching/types';
import { send, useApp } from '../state/app';
import { draftOf, toggled } from './model/draft';
import { holdersOf, isPaired } from './model/review-index';
import { clearSelection, selectMatches, selectQuestion, selectRow } from './selection';
import { useMatches } from './store';

const { getState, setState } = useMatches;
/** What is being decided, so that a key pressed twice decides once. */
const underWay = new Set<unknown>();

/** Answering a question leads on to the next, unless the user has gone elsewhere meanwhile. */
async function decide(subject: unknown, request: (reviewId: number) => Promise<unknown>): Promise<boolean> {
  const { index, rows, cursor, selected } = getState();
  if (!index || underWay.has(subject)) return false;
  underWay.add(subject);
  const done = await request(index.review.id);
  underWay.delete(subject);
  const now = getState();
  if (!done || !now.index || now.index.review.id !== index.review.id) return false;
  const stayed = now.selected[0] === holdersOf(now.index, selected)[0];
  if (!stayed || cursor?.group !== 'questions') return true;
  const rest = now.rows.find((row) => row.id === cursor.id);
  if (rest) selectRow(rest);
  else if (now.index.questions.length > 0) selectQuestion(rows.indexOf(cursor) - 1);
  else clearSelection();
  return true;
}

const idsOf = (matches: readonly Match[]): string[] => matches.map(({ id }) => id);

export async function approve(matches: readonly Match[]): Promise<void> {
  const matchIds = idsOf(matches.filter((match) => !isDecided(match)));
  if (matchIds.length > 0) await decide(matches, (reviewId) => send('review.approve', { reviewId, matchIds }));
}

/** To reject "added" or "deleted" is to say that there is a counterpart, so that starts an override. */
export async function reject(matches: readonly Match[]): Promise<void> {
  const matchIds = idsOf(matches.filter(isPaired));
  if (matchIds.length > 0) await decide(matches, (reviewId) => send('review.reject', { reviewId, matchIds }));
  else startOverride();
}

/** Starts from a candidate, or else from the entities of the selection. */
export function startOverride(from?: Pair<number[]>): void {
  const { filter, selected } = getState();
  const ofSide = (side: Side): number[] =>
    selected.flatMap((match) => (match.kind === filter.kind ? match[side] : [])).sort((a, b) => a - b);
  const draft = draftOf(filter.kind, from ?? { before: ofSide('before'), after: ofSide('after') });
  setState({ draft, overlay: false, hovered: [], ...(from && { framed: [draft] }) });
}

export function toggleInDraft(side: Side, entity: number): void {
  setState(({ draft }) => ({ draft: draft && toggled(draft, side, entity) }));
}

export const cancelOverride = (): void => setState({ draft: null, hovered: [] });

export async function confirmOverride(note?: string): Promise<void> {
  const { draft, cursor } = getState();
  if (!draft || draft.before.length + draft.after.length === 0) return;
  if (!(await decide(draft, (reviewId) => send('review.override', { reviewId, ...draft, note })))) return;
  cancelOverride();
  const { index } = getState();
  if (index && cursor?.group !== 'questions') selectMatches(holdersOf(index, [draft]), { frame: false });
}

/** Undoes or redoes, and shows what that changed. */
export async function stepHistory(command: 'review.undo' | 'review.redo'): Promise<void> {
  const was = getState().index?.review;
  await send(command);
  const { index } = getState();
  if (!was || !index || index.review.id !== was.id || index.review.choices !== was.choices) return;
  const { decisions, matching } = index.review;
  const ids = new Set(
    [...was.decisions.keys(), ...decisions.keys()].filter((id) => was.decisions.get(id) !== decisions.get(id)),
  );
  // A step that only wrote a note changed no match.
  const updated = useApp.getState().patch?.matches[command === 'review.undo' ? 'removed' : 'added'] ?? [];
  const touched = (updated.length > 0 ? updated : matching.matches).filter(({ id }) => ids.has(id));
  selectMatches(holdersOf(index, touched), { frame: true });
}
