/** An autosaved review is a folder: the session as it was opened, and a journal of every step since. */
import { z } from 'zod';
import type { Step } from '../../kernel/compare/review/history';
import { deltaSchema } from '../../kernel/output/session/review-schema';

export const BASE_FILE = 'base.namesake';
export const JOURNAL_FILE = 'journal-1';

const pair = z.object({ before: z.string(), after: z.string() });

/** How the review stood. Each record has it, so the last one is enough to list the folder. */
const standingSchema = z.object({
  names: pair,
  hashes: pair,
  sessionPath: z.string().nullable(),
  sessionStamp: z.number().nullable(),
  decisions: z.int(),
  unsaved: z.boolean(),
  time: z.string(),
});
export type Standing = z.output<typeof standingSchema>;

/** Stored journals call a step's delta `patch`. */
const stepSchema: z.ZodType<Step> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('do'), patch: deltaSchema }),
  z.object({ type: z.literal('undo') }),
  z.object({ type: z.literal('redo') }),
]);

export const recordSchema = z.object({
  standing: standingSchema,
  step: stepSchema.optional(),
  /** Written when the review is left in good order. Its absence means a crash. */
  closed: z.boolean().optional(),
});
export type JournalRecord = z.output<typeof recordSchema>;
