/** What the user can decide, each as the delta that carries it out. Nothing here changes the review. */

import { InputError } from '../../base/errors';
import { SIDES, type Side } from '../../base/pair';
import { counted } from '../../base/wording';
import type { EntityKind } from '../../model/brep/types';
import { applyPins } from '../matching/decide';
import { type Correspondence, isDecided, type Match, matchId, type Pin } from '../matching/types';
import { carriedDecisions, joinNotes } from './carry';
import { brepsOf } from './comparison';
import { frameChange } from './delta';
import { entityCounts } from './integrity';
import type { Decision, Review, ReviewDelta } from './types';

/** When a decision is made, and what the user writes with it. */
export interface Signature {
  time: string;
  note?: string;
}

function findMatches(review: Review, ids: readonly string[]): Match[] {
  const wanted = new Set(ids);
  const found = review.matching.matches.filter((match) => wanted.has(match.id));
  if (found.length < wanted.size) throw new InputError('That match has changed meanwhile. Select it again.');
  return found;
}

const matchesLabel = (count: number): string => (count === 1 ? '1 match' : `${count} matches`);

function pinning(
  review: Review,
  label: string,
  pins: Pin[],
  action: Decision['action'],
  { time, note }: Signature,
): ReviewDelta {
  const { placement, ...matches } = applyPins(brepsOf(review.models), review.matching, pins);
  const carried = carriedDecisions(review.decisions, matches);
  const removed = new Set(carried.removed);
  const added = new Map(carried.added.map((decision) => [decision.matchId, decision]));
  for (const id of pins.map(matchId)) {
    const own = review.decisions.get(id);
    if (own) removed.add(own);
    const kept = (added.get(id) ?? own)?.note;
    // The window offers a match's own note for editing, so a new one takes its place. An inherited one is kept.
    added.set(id, { matchId: id, action, time, note: own ? note || kept || '' : joinNotes(kept, note) });
  }
  const decisions = { removed: [...removed], added: [...added.values()] };
  return {
    label,
    matches,
    decisions,
    ...(placement && { frame: frameChange(review, { ...review.matching, ...placement }, review.align) }),
  };
}

/** Null when every one of them is decided already. */
export function approve(review: Review, ids: readonly string[], signature: Signature): ReviewDelta | null {
  const open = findMatches(review, ids).filter((match) => !isDecided(match));
  if (open.length === 0) return null;
  const pins = open.map(({ kind, before, after }): Pin => ({ kind, before, after, status: 'approved' }));
  return pinning(review, `approve ${matchesLabel(open.length)}`, pins, 'approved', signature);
}

/** The before entities become deleted, and the after entities added. */
export function reject(review: Review, ids: readonly string[], signature: Signature): ReviewDelta {
  const paired = findMatches(review, ids).filter((match) => match.before.length > 0 && match.after.length > 0);
  if (paired.length === 0)
    throw new InputError('An added or deleted entity has no match to reject. Override it to give it a counterpart.');
  return pinning(review, `reject ${matchesLabel(paired.length)}`, paired.flatMap(unmatched), 'rejected', signature);
}

function unmatched({ kind, before, after }: Correspondence): Pin[] {
  return [
    ...before.map((index): Pin => ({ kind, before: [index], after: [], status: 'overridden' })),
    ...after.map((index): Pin => ({ kind, before: [], after: [index], status: 'overridden' })),
  ];
}

export const ascending = (indices: number[]): number[] => [...new Set(indices)].sort((a, b) => a - b);

export function requireEntities({ models }: Review, side: Side, kind: EntityKind, indices: number[]): void {
  const { brep, source } = models[side];
  if (indices.some((index) => index >= entityCounts(brep)[kind]))
    throw new InputError(`${source.name} has no such ${kind}.`);
}

export function override(review: Review, chosen: Correspondence, signature: Signature): ReviewDelta {
  const { kind } = chosen;
  const pin: Pin = { kind, before: ascending(chosen.before), after: ascending(chosen.after), status: 'overridden' };
  const count = pin.before.length + pin.after.length;
  if (count === 0) throw new InputError(`Pick at least one ${kind}.`);
  for (const side of SIDES) requireEntities(review, side, kind, pin[side]);
  const pins = pin.before.length > 0 && pin.after.length > 0 ? [pin] : unmatched(pin);
  return pinning(review, `override ${counted(count, kind)}`, pins, 'overridden', signature);
}

/** Null when the note is the same as before. */
export function annotate(review: Review, id: string, { time, note }: Required<Signature>): ReviewDelta | null {
  findMatches(review, [id]);
  const former = review.decisions.get(id);
  if ((former?.note ?? '') === note) return null;
  const decision: Decision =
    former && former.action !== 'noted' ? { ...former, note } : { matchId: id, action: 'noted', time, note };
  return {
    label: note ? 'note' : 'remove note',
    matches: { removed: [], added: [] },
    decisions: { removed: former ? [former] : [], added: decision.action === 'noted' && !note ? [] : [decision] },
  };
}
