import type { Pair } from '../../base/pair';
import type { Model } from '../../model/brep/model';
import type { Match, MatchDelta, Matching } from '../matching/types';
import type { Choices } from './choices';

/** What the user did to a match, and when. */
export interface Decision {
  matchId: Match['id'];
  /** `noted` is a note on a match that is not decided. A rejection stands on both the deleted and the added match. */
  action: 'approved' | 'rejected' | 'overridden' | 'noted';
  /** ISO 8601, in UTC. */
  time: string;
  note: string;
}

/** How the two models were laid over each other, and the settings that they were matched with. */
export interface Frame extends Pick<Matching, 'alignment' | 'bodies' | 'threshold' | 'tolerance'> {
  align: boolean;
}

/** One undoable step. */
export interface ReviewDelta {
  /** Completes "Undo …": "approve 3 matches". */
  label: string;
  matches: MatchDelta;
  decisions: { removed: Decision[]; added: Decision[] };
  frame?: { from: Frame; to: Frame };
  /** Only those that change. */
  choices?: { from: Partial<Choices>; to: Partial<Choices> };
  /** Before and after change places. */
  swap?: boolean;
}

/** The part of a review that deltas change. It is never changed in place. */
export interface ReviewState {
  matching: Matching;
  /** By match id. Each names a match that is in `matching`. */
  decisions: ReadonlyMap<string, Decision>;
  /** False once the user has turned the alignment off. */
  align: boolean;
  choices: Choices;
}

export interface Review extends ReviewState {
  models: Pair<Model>;
  /** Oldest first. */
  undo: readonly ReviewDelta[];
  /** The next to redo is last. */
  redo: readonly ReviewDelta[];
}
