import { z } from 'zod';
import { type Commands, command } from '../../ipc/command';

export const deviationCommands = {
  /** The packed `Deviation` of the open review, as it is aligned. It is measured once. */
  'deviation.measure': command(z.void()).returns<Uint8Array>(),
} satisfies Commands;
