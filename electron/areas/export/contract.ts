import { z } from 'zod';
import { WORKBENCH_KINDS } from '../../../kernel/output/export/kinds';
import { type Commands, command } from '../../ipc/command';

export const exportCommands = {
  /** Asks about open questions, for a folder and before it replaces a file. Gives the paths written, if any. */
  'export.files': command(
    z.object({
      kinds: z.array(z.enum(WORKBENCH_KINDS)).min(1),
      carry: z.boolean().optional(),
      plainIds: z.boolean().optional(),
    }),
  ).returns<string[]>(),
} satisfies Commands;

export type ExportEvents = Record<never, never>;
