/** What the user decides about the review as a whole, as against a `Decision` on one match. */
import type { Pair } from '../../base/pair';
import type { MatchSettings } from '../matching/types';

/** The reviewer's change to one line of the summary, or a line of their own. */
export interface LineEdit {
  /** Unique among the edits. */
  key: string;
  /** What the computed line said when it was edited; null for an added line. */
  original: string | null;
  /** The reviewer's words; null leaves the computed ones. */
  text: string | null;
  struck: boolean;
}

/** The faces that the user picked in each model, by ascending index. Their counterparts follow from the matches. */
export interface FaceSet extends Pair<number[]> {
  name: string;
}

/** What becomes of an attachment in the other model: it goes onto these faces and edges there, or is left behind. */
export type AttachmentFate = { action: 'repoint'; faces: number[]; edges: number[] } | { action: 'drop' };

export type AttachmentDecision = AttachmentFate & {
  /** Names the attachment within its own model. */
  key: string;
  /** ISO 8601, in UTC. */
  time: string;
};

/** The key of a face set among the attachments. */
export const faceSetKey = (name: string): string => `face set:${name}`;

export interface Choices {
  /** mm. Null follows the uncertainty that the files state. */
  tolerance: number | null;
  /** A match is asked about when its confidence is below this. Null is the matcher's default. */
  threshold: number | null;
  reviewer: string;
  /** For the report's title block; empty takes the name from the models. */
  partName: string;
  lineEdits: LineEdit[];
  faceSets: FaceSet[];
  /** By the model that has the attachment. Only those of `before` are in force; the others wait for a swap. */
  attachments: Pair<AttachmentDecision[]>;
}

export const NO_CHOICES: Choices = {
  tolerance: null,
  threshold: null,
  reviewer: '',
  partName: '',
  lineEdits: [],
  faceSets: [],
  attachments: { before: [], after: [] },
};

export function matchSettingsOf({ threshold, tolerance }: Partial<Choices>): MatchSettings {
  return { threshold: threshold ?? undefined, tolerance: tolerance ?? undefined };
}

/** The choices that name entities, as they read once before and after have changed places. */
export function swappedChoices({ faceSets, attachments }: Choices): Pick<Choices, 'faceSets' | 'attachments'> {
  return {
    faceSets: faceSets.map((set) => ({ ...set, before: set.after, after: set.before })),
    attachments: { before: attachments.after, after: attachments.before },
  };
}

export function choiceCount({ lineEdits, faceSets, attachments, ...settings }: Choices): number {
  const lists = [lineEdits, faceSets, attachments.before, attachments.after, Object.values(settings).filter(Boolean)];
  return lists.reduce((count, list) => count + list.length, 0);
}
