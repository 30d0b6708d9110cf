/** The stored form of the matches, the decisions and the undo history. */
import { z } from 'zod';
import type { BodyMatch, Match, Matching } from '../../compare/matching/types';
import type { Choices } from '../../compare/review/choices';
import type { Decision, Review, ReviewDelta } from '../../compare/review/types';
import { ENTITY_KINDS } from '../../model/brep/types';
import { index, indices, mat4, real } from './model-schema';

const candidate = { before: indices, after: indices, confidence: real, reasons: z.array(z.string()) };

const match: z.ZodType<Match> = z.object({
  ...candidate,
  id: z.string(),
  kind: z.enum(ENTITY_KINDS),
  relation: z.enum(['same', 'modified', 'split', 'merged', 'regrouped', 'added', 'deleted']),
  status: z.enum(['auto', 'review', 'approved', 'overridden']),
  origin: z.enum(['geometry', 'history', 'id', 'user']),
  alternatives: z.array(z.object(candidate)),
  question: z.string().optional(),
  followsFaces: z.boolean().optional(),
  unchanged: z.boolean().optional(),
});

const bodyMatch: z.ZodType<BodyMatch> = z.object({
  before: index.nullable(),
  after: index.nullable(),
  transform: mat4.nullable(),
  copy: index.optional(),
  moved: z.object({ copies: index, distance: real }).optional(),
});

const decision: z.ZodType<Decision> = z.object({
  matchId: z.string(),
  action: z.enum(['approved', 'rejected', 'overridden', 'noted']),
  time: z.iso.datetime(),
  note: z.string(),
});

const placing = {
  alignment: mat4.nullable(),
  bodies: z.array(bodyMatch),
  threshold: real.optional(),
  tolerance: real.optional(),
};
const frame = z.object({ ...placing, align: z.boolean() });

const signed = { key: z.string(), time: z.iso.datetime() };
const attachmentDecisions = z.array(
  z.discriminatedUnion('action', [
    z.object({ ...signed, action: z.literal('repoint'), faces: indices, edges: indices }),
    z.object({ ...signed, action: z.literal('drop') }),
  ]),
);

const choices = z.object({
  tolerance: z.number().nonnegative().nullable(),
  threshold: z.number().min(0).max(1).nullable(),
  reviewer: z.string(),
  partName: z.string(),
  lineEdits: z.array(
    z.object({ key: z.string(), original: z.string().nullable(), text: z.string().nullable(), struck: z.boolean() }),
  ),
  faceSets: z.array(z.object({ name: z.string(), before: indices, after: indices })),
  attachments: z.object({ before: attachmentDecisions, after: attachmentDecisions }),
});

export const deltaSchema: z.ZodType<ReviewDelta> = z.object({
  label: z.string(),
  matches: z.object({ removed: z.array(match), added: z.array(match) }),
  decisions: z.object({ removed: z.array(decision), added: z.array(decision) }),
  frame: z.object({ from: frame, to: frame }).optional(),
  choices: z.object({ from: choices.partial(), to: choices.partial() }).optional(),
  swap: z.boolean().optional(),
});

export const matchingSchema: z.ZodType<Matching> = z.object({ ...placing, matches: z.array(match) });

export interface StoredReview extends Omit<Review, 'models' | 'matching' | 'decisions' | 'choices'> {
  /** Absent in format version 1. */
  choices?: Choices;
  decisions: Decision[];
}

export const reviewSchema: z.ZodType<StoredReview> = z.object({
  align: z.boolean(),
  choices: choices.optional(),
  decisions: z.array(decision),
  undo: z.array(deltaSchema),
  redo: z.array(deltaSchema),
});
