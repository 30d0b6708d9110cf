import type { Commands } from '../../ipc/command';

export const exportCommands = {} satisfies Commands;

export type ExportEvents = Record<never, never>;
