import type { Commands } from '../../ipc/command';

export const assemblyCommands = {} satisfies Commands;

export type AssemblyEvents = Record<never, never>;
