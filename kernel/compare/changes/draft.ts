/** A line of the summary while it is being put together. */

import { sum } from '../../base/collections';
import { type Pair, SIDES } from '../../base/pair';
import { neighboursOfFace } from '../../model/brep/topology';
import type { BrepPair, Match, Matching } from '../matching/types';
import type { Copy } from '../products/nodes';
import type { FaceChange } from './face-change';
import type { Overlay } from './probe/overlay';

/** In the order of the summary. Within `shape`, the largest change comes first. */
export const TOPICS = ['unread', 'frame', 'parts', 'copies', 'parts moved', 'shape', 'boundaries'] as const;
export type Topic = (typeof TOPICS)[number];

/** Of its area times its size: the material that a fillet or chamfer takes from a square corner, roughly. */
export const BLEND_BULK = 0.2;

export interface Draft {
  topic: Topic;
  text: string;
  detail?: string;
  plain?: boolean;
  /** How many things it speaks of. */
  count: number;
  /** mm³ of material that came or went, roughly. Without it, the gaps between the matched faces give it. */
  size?: number;
  matches: Match[];
  bodies?: Pair<number | null>;
  copies?: Pair<Copy[]>;
}

export interface Revisions {
  models: BrepPair;
  matching: Matching;
  /** The face match that holds each face. */
  holders: Pair<Match[]>;
  /** The face matches that are not `same` and that no line has yet. */
  open: Set<Match>;
  /** Of each such match that has both sides. */
  faceChanges: ReadonlyMap<Match, FaceChange>;
  /** The solids against which claims about a match are tested. */
  overlayOf(match: Match): Overlay;
}

/** Takes those of the matches that are still open. */
export function take({ open }: Revisions, matches: Iterable<Match>): Match[] {
  return [...matches].filter((match) => open.delete(match));
}

/** Added or deleted. */
export const isLone = (match: Match): boolean => match.before.length === 0 || match.after.length === 0;

export function areaOf({ models }: Revisions, matches: Match[]): number {
  return sum(matches, (match) => {
    const side = match.before.length > 0 ? 'before' : 'after';
    return sum(match[side], (face) => models[side].faces[face].area);
  });
}

export function neighboursOf({ models, holders }: Revisions, match: Match): Match[] {
  return SIDES.flatMap((side) =>
    match[side].flatMap((face) => neighboursOfFace(models[side], face).map((other) => holders[side][other])),
  );
}
