import type { Match, MatchDelta } from '../matching/types';
import type { Frame, ReviewDelta, ReviewState } from './types';

function patchedMatches(matches: Match[], { removed, added }: MatchDelta): Match[] {
  const gone = new Set(removed.map((match) => match.id));
  return matches.filter((match) => !gone.has(match.id)).concat(added);
}

/** The main process and the window each keep a state, and stay equal by applying the same patches. */
export function applyReviewDelta<State extends ReviewState>(state: State, patch: ReviewDelta): State {
  const decisions = new Map(state.decisions);
  for (const decision of patch.decisions.removed) decisions.delete(decision.matchId);
  for (const decision of patch.decisions.added) decisions.set(decision.matchId, decision);
  const { align, alignment, bodies } = patch.frame?.to ?? { ...state.matching, align: state.align };
  const matches = patchedMatches(state.matching.matches, patch.matches);
  return { ...state, align, decisions, matching: { ...state.matching, matches, alignment, bodies } };
}

export function invertDelta({ matches, decisions, frame, ...rest }: ReviewDelta): ReviewDelta {
  return {
    ...rest,
    matches: { removed: matches.added, added: matches.removed },
    decisions: { removed: decisions.added, added: decisions.removed },
    ...(frame && { frame: { from: frame.to, to: frame.from } }),
  };
}

export function frameChange(state: ReviewState, to: Omit<Frame, 'align'>, align: boolean): ReviewDelta['frame'] {
  const { alignment, bodies } = state.matching;
  return { from: { align: state.align, alignment, bodies }, to: { align, alignment: to.alignment, bodies: to.bodies } };
}
