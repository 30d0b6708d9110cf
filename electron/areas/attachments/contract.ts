import { z } from 'zod';
import type { Pair } from '../../../kernel/base/pair';
import type { Attachments, Drawing } from '../../../kernel/model/attachments/types';
import { type Commands, command } from '../../ipc/command';

export interface AttachmentsView extends Attachments {
  /** By the key of the attachment that each shows. */
  drawings: Map<string, Drawing>;
}

export const attachmentCommands = {
  /** What the two models of the open review attach to their faces. The window compares them itself. */
  'attachments.read': command(z.void()).returns<Pair<AttachmentsView>>(),
} satisfies Commands;
