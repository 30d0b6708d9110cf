import type { Commands } from '../../ipc/command';

export const exchangeCommands = {} satisfies Commands;

export type ExchangeEvents = Record<never, never>;
