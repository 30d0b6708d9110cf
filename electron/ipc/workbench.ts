/** The commands and events of opening, reviewing and saving. */
import { z } from 'zod';
import { SIDES } from '../../kernel/base/pair';
import type { ReviewDelta } from '../../kernel/compare/review/types';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { command } from './command';
import type { SummaryDelta } from './summary-delta';
import {
  MAX_NAME_LENGTH,
  MAX_NOTE_LENGTH,
  type MenuAction,
  type Notice,
  type ReviewStatus,
  type ReviewView,
  type StartView,
  type TabName,
  type TaskView,
} from './views';

const side = z.enum(SIDES);
const note = z.string().max(MAX_NOTE_LENGTH);
const entities = z.array(z.int().nonnegative());
const reviewId = z.int();
const name = z.string().max(MAX_NAME_LENGTH);
const onMatches = z.object({ reviewId, matchIds: z.array(z.string()).min(1), note: note.optional() });

export const workbenchCommands = {
  /** Call once subscribed: the present state then arrives as events. */
  'app.ready': command(z.void()).returns<{ version: string; platform: string }>(),
  /** Resolves once the files named at the start are open and no task is running. */
  'app.idle': command(z.void()).returns(),
  'app.copy': command(z.object({ text: z.string() })).returns(),
  'task.cancel': command(z.object({ id: z.int() })).returns(),

  /** Without a side: a session, or one or two models. With one: that side's model. */
  'open.dialog': command(z.object({ side: side.optional() })).returns(),
  /** The same, for dropped or recent files. A lone model waits for the other side, or replaces one of the review. */
  'open.paths': command(z.object({ paths: z.array(z.string().min(1)).min(1), side: side.optional() })).returns(),
  'open.sample': command(z.object({ id: z.string() })).returns(),
  'recovery.open': command(z.object({ id: z.string() })).returns(),
  /** Asks first. */
  'recovery.discard': command(z.object({ id: z.string() })).returns(),

  /** Any number of matches, as one undo step. */
  'review.approve': command(onMatches).returns(),
  'review.reject': command(onMatches).returns(),
  'review.override': command(
    z.object({
      reviewId,
      kind: z.enum(ENTITY_KINDS),
      before: entities,
      after: entities,
      note: note.optional(),
    }),
  ).returns(),
  /** An empty note removes it. */
  'review.note': command(z.object({ reviewId, matchId: z.string(), note })).returns(),
  /** In mm; null follows the files. Everything undecided is matched again. */
  'review.tolerance': command(z.object({ reviewId, tolerance: z.number().positive().nullable() })).returns(),
  /** Null is the default. */
  'review.threshold': command(z.object({ reviewId, threshold: z.number().min(0).max(1).nullable() })).returns(),
  'review.titleBlock': command(z.object({ reviewId, reviewer: name.optional(), partName: name.optional() })).returns(),
  /** Takes a `LineEdit`; without a key it adds a line. */
  'review.editLine': command(
    z.object({
      reviewId,
      key: z.string().optional(),
      original: z.string().nullable(),
      text: note.nullable(),
      struck: z.boolean(),
    }),
  ).returns(),
  /** Makes a set, or changes and perhaps renames the one that `replaces` names. */
  'review.putFaceSet': command(
    z.object({ reviewId, name, before: entities, after: entities, replaces: z.string().optional() }),
  ).returns(),
  'review.removeFaceSet': command(z.object({ reviewId, name: z.string() })).returns(),
  /** Attachments of the before model, as one undo step. A null fate takes the decision back. */
  'review.decideAttachments': command(
    z.object({
      reviewId,
      keys: z.array(z.string()).min(1),
      fate: z
        .discriminatedUnion('action', [
          z.object({ action: z.literal('repoint'), faces: entities, edges: entities }),
          z.object({ action: z.literal('drop') }),
        ])
        .nullable(),
    }),
  ).returns(),
  'review.undo': command(z.void()).returns(),
  'review.redo': command(z.void()).returns(),
  'review.swap': command(z.void()).returns(),
  'review.align': command(z.object({ align: z.boolean() })).returns(),
  /** Asks for the next revision unless given it; the after model, with its IDs, becomes the before model. */
  'review.next': command(z.object({ path: z.string().min(1).optional() })).returns(),
  /** False when the user backs out of the dialog. */
  'review.save': command(z.object({ saveAs: z.boolean().optional() })).returns<boolean>(),
  'review.close': command(z.void()).returns(),
};

export interface WorkbenchEvents {
  'review.opened': ReviewView | null;
  /** Apply it with `applyReviewDelta`. It arrives before the command that caused it resolves. */
  'review.patched': ReviewDelta;
  'review.status': ReviewStatus;
  /** The summary of changes; it follows the opening and each delta a moment later. */
  'review.changes': SummaryDelta;
  'start.changed': StartView;
  'tasks.changed': TaskView[];
  'tab.show': TabName;
  notice: Notice;
  menu: MenuAction;
}
