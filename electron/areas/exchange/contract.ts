import { z } from 'zod';
import type { MaterialView } from '../../../kernel/exchange/views';
import { type Commands, command } from '../../ipc/command';

export const exchangeCommands = {
  /** Of the open review, as it is aligned. */
  'exchange.revisionMaterial': command(z.void()).returns<MaterialView>(),
} satisfies Commands;

export type ExchangeEvents = Record<never, never>;
