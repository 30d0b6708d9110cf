import type { Commands } from '../../ipc/command';

export const featuresCommands = {} satisfies Commands;

export type FeaturesEvents = Record<never, never>;
