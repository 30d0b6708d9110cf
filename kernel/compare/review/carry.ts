import { SIDES } from '../../base/pair';
import { isDecided, type Match, type MatchDelta } from '../matching/types';
import type { Decision, ReviewDelta } from './types';

export function joinNotes(...notes: (string | undefined)[]): string {
  return [...new Set(notes.filter(Boolean))].join('\n');
}

function entityKeys(match: Match): string[] {
  return SIDES.flatMap((side) => match[side].map((index) => `${match.kind} ${side} ${index}`));
}

/**
 * What becomes of the decisions on the matches that a delta removes. A decision stays with its match. When the match
 * is gone, its note passes to the match that now holds its first entity: nothing that the user typed is dropped.
 */
export function carriedDecisions(
  decisions: ReadonlyMap<string, Decision>,
  matches: MatchDelta,
  restated: (match: Match) => Match = (match) => match,
): ReviewDelta['decisions'] {
  const affected = matches.removed.filter((match) => decisions.has(match.id));
  if (affected.length === 0) return { removed: [], added: [] };
  const holders = new Map(matches.added.flatMap((match) => entityKeys(match).map((key) => [key, match] as const)));
  const removed: Decision[] = [];
  const added = new Map<string, Decision>();
  for (const match of affected) {
    const decision = decisions.get(match.id) as Decision;
    removed.push(decision);
    const former = restated(match);
    const heir = holders.get(entityKeys(former)[0]);
    const stands = heir?.id === former.id && isDecided(heir);
    if (!heir || !(stands || decision.note)) continue;
    const rival = added.get(heir.id);
    added.set(heir.id, {
      matchId: heir.id,
      action: stands ? decision.action : 'noted',
      time: decision.time,
      note: joinNotes(rival?.note, decision.note),
    });
  }
  return { removed, added: [...added.values()] };
}
