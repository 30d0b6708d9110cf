import type { Pair } from '../../base/pair';
import type { Mat4 } from '../../base/transform';
import type { Brep, EntityKind } from '../../model/brep/types';

export type Relation = 'same' | 'modified' | 'split' | 'merged' | 'regrouped' | 'added' | 'deleted';
/** `approved` and `overridden` are the user's decisions; only another decision changes them. */
export type Status = 'auto' | 'review' | 'approved' | 'overridden';
export type Origin = 'geometry' | 'history' | 'id' | 'user';

/** Entities of one kind that correspond, by ascending index. An empty side means added or deleted. */
export interface Correspondence extends Pair<number[]> {
  kind: EntityKind;
}

/** Another way to match some of a match's entities, ready to be pinned. */
export interface Alternative extends Pair<number[]> {
  confidence: number;
  reasons: string[];
}

export interface Match extends Correspondence {
  /** `matchId` of its entities. */
  id: string;
  relation: Relation;
  status: Status;
  origin: Origin;
  confidence: number;
  reasons: string[];
  /** Best first. */
  alternatives: Alternative[];
  /** Shared by the doubtful matches that are one question. */
  question?: string;
  /** On an edge or vertex that is doubtful only because its faces are; settling them settles it. */
  followsFaces?: boolean;
  /** On a split, merge or regrouping whose two sides are the same geometry, only written another way. */
  unchanged?: boolean;
}

export interface BodyMatch extends Pair<number | null> {
  /** Lays the after body, as described, onto the before body. Null when either is missing. */
  transform: Mat4 | null;
  /** Where the copies of one body pair with separate bodies: which of its placements this pair stands for. */
  copy?: number;
  /** The copies that stand elsewhere once the models are aligned, and the furthest of those moves, in mm. */
  moved?: { copies: number; distance: number };
}

/** A match is put to the user when its confidence is below this, unless they choose another threshold. */
export const DEFAULT_THRESHOLD = 0.9;

/** What the user can set about a match run. A result keeps them, so that what follows from a decision obeys them too. */
export interface MatchSettings {
  /** From 0 to 1: a match with less confidence awaits review. */
  threshold?: number;
  /** mm: entities that lie this close to each other are `same`. Without it, the files' stated uncertainty decides. */
  tolerance?: number;
}

export interface Matching extends MatchSettings {
  /** Every entity of both models stands in exactly one. */
  matches: Match[];
  /**
   * Lays the after model onto the before model; null when they already share a frame and a scale. It is a reflection
   * when one is the mirror image of the other.
   */
  alignment: Mat4 | null;
  bodies: BodyMatch[];
}

/** Evidence from names that some entities correspond. The matcher checks it against geometry. */
export interface IdentityHint extends Correspondence {
  /** `history` holds whatever the geometry; an `id` on a plainly different entity goes to review. */
  origin: 'history' | 'id';
  /** The ID was exported while its match awaited review, so the match that follows it awaits review again. */
  tentative?: boolean;
  reason: string;
}

export interface MatchOptions extends MatchSettings {
  hints?: IdentityHint[];
  /** False compares the models where they stand. */
  align?: boolean;
  /** Decided matches, which the result holds unchanged. */
  pinned?: Match[];
}

/** A user's decision, for the matcher to keep. */
export interface Pin extends Correspondence {
  status: 'approved' | 'overridden';
}

/** What a decision does to the matches; swapping the two lists undoes it. A changed match is in both. */
export interface MatchDelta {
  removed: Match[];
  added: Match[];
}

export type BrepPair = Pair<Brep>;

export function matchId({ kind, before, after }: Correspondence): string {
  if (before.length === 1 && after.length === 1) return `${kind}:${before[0]}>${after[0]}`;
  return `${kind}:${before.join('+')}>${after.join('+')}`;
}

export const isUnchanged = (match: Match): boolean => match.relation === 'same' || match.unchanged === true;
export const isDecided = (match: Match): boolean => match.status === 'approved' || match.status === 'overridden';
