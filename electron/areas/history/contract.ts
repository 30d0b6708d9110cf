import type { Commands } from '../../ipc/command';

export const historyCommands = {} satisfies Commands;

export type HistoryEvents = Record<never, never>;
