import type { Match, MatchDelta } from '../matching/types';
import type { Choices } from './choices';
import type { Frame, ReviewDelta, ReviewState } from './types';

function changedMatches(matches: Match[], { removed, added }: MatchDelta): Match[] {
  if (removed.length + added.length === 0) return matches;
  const gone = new Set(removed.map((match) => match.id));
  return matches.filter((match) => !gone.has(match.id)).concat(added);
}

function framing({ alignment, bodies, threshold, tolerance }: Omit<Frame, 'align'>): Omit<Frame, 'align'> {
  return { alignment, bodies, threshold, tolerance };
}

/** The main process and the window each keep a state, and stay equal by applying the same deltas. */
export function applyReviewDelta<State extends ReviewState>(state: State, delta: ReviewDelta): State {
  const decisions = new Map(state.decisions);
  for (const decision of delta.decisions.removed) decisions.delete(decision.matchId);
  for (const decision of delta.decisions.added) decisions.set(decision.matchId, decision);
  const frame = delta.frame?.to ?? { ...state.matching, align: state.align };
  const matches = changedMatches(state.matching.matches, delta.matches);
  const choices = delta.choices ? { ...state.choices, ...delta.choices.to } : state.choices;
  // Whatever is cached on the matching stays valid through a step that leaves it alone.
  const untouched = !delta.frame && matches === state.matching.matches;
  const matching = untouched ? state.matching : { ...state.matching, matches, ...framing(frame) };
  return { ...state, align: frame.align, decisions, choices, matching };
}

export function invertDelta({ matches, decisions, frame, choices, ...rest }: ReviewDelta): ReviewDelta {
  return {
    ...rest,
    matches: { removed: matches.added, added: matches.removed },
    decisions: { removed: decisions.added, added: decisions.removed },
    ...(frame && { frame: { from: frame.to, to: frame.from } }),
    ...(choices && { choices: { from: choices.to, to: choices.from } }),
  };
}

export function frameChange(state: ReviewState, to: Omit<Frame, 'align'>, align: boolean): ReviewDelta['frame'] {
  return { from: { ...framing(state.matching), align: state.align }, to: { ...framing(to), align } };
}

/** Undefined when the choices are as they were. */
export function choiceChange({ choices }: ReviewState, chosen: Partial<Choices>): ReviewDelta['choices'] {
  const names = (Object.keys(chosen) as (keyof Choices)[]).filter(
    (name) => chosen[name] !== undefined && JSON.stringify(chosen[name]) !== JSON.stringify(choices[name]),
  );
  const part = (of: Partial<Choices>): Partial<Choices> => Object.fromEntries(names.map((name) => [name, of[name]]));
  return names.length > 0 ? { from: part(choices), to: part(chosen) } : undefined;
}
