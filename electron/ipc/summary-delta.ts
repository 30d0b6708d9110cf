/**
 * A summary of changes as it differs from the one before. One change may name thousands of matches, and a decision
 * alters few of them, so the window is spared decoding the rest again.
 */
import type { Change } from '../../kernel/compare/changes/summary';

/** An id, or a run of the former list. */
type Piece = string | { start: number; end: number };

/** Each entry is set against the change that stood in its place. */
export type SummaryDelta = (Omit<Change, 'matchIds' | 'ownIds'> & Record<'matchIds' | 'ownIds', Piece[]>)[];

function piecesOf(next: string[], former: string[] = []): Piece[] {
  const places = new Map(former.map((id, place) => [id, place]));
  const pieces: Piece[] = [];
  for (const id of next) {
    const [place, last] = [places.get(id), pieces.at(-1)];
    if (place === undefined) pieces.push(id);
    else if (typeof last === 'object' && last.end === place) last.end++;
    else pieces.push({ start: place, end: place + 1 });
  }
  return pieces;
}

function idsOf(pieces: Piece[], former: string[] = []): string[] {
  const ids: string[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') ids.push(piece);
    else for (let place = piece.start; place < piece.end; place++) ids.push(former[place]);
  }
  return ids;
}

export const summaryDelta = (former: readonly Change[], next: readonly Change[]): SummaryDelta =>
  next.map((change, at) => ({
    ...change,
    matchIds: piecesOf(change.matchIds, former[at]?.matchIds),
    ownIds: piecesOf(change.ownIds, former[at]?.ownIds),
  }));

export const applySummaryDelta = (former: readonly Change[], delta: SummaryDelta): Change[] =>
  delta.map((change, at) => ({
    ...change,
    matchIds: idsOf(change.matchIds, former[at]?.matchIds),
    ownIds: idsOf(change.ownIds, former[at]?.ownIds),
  }));
