/** Everything that passes between the window and the main process. */

import type { z } from 'zod';
import { type AssemblyEvents, assemblyCommands } from '../areas/assembly/contract';
import { attachmentCommands } from '../areas/attachments/contract';
import { deviationCommands } from '../areas/deviation/contract';
import { type ExchangeEvents, exchangeCommands } from '../areas/exchange/contract';
import { type ExportEvents, exportCommands } from '../areas/export/contract';
import { type HistoryEvents, historyCommands } from '../areas/history/contract';
import type { OutputOf } from './command';
import { type WorkbenchEvents, workbenchCommands } from './workbench';

export const areaCommands = {
  ...assemblyCommands,
  ...attachmentCommands,
  ...deviationCommands,
  ...exchangeCommands,
  ...exportCommands,
  ...historyCommands,
};
export const commands = { ...workbenchCommands, ...areaCommands };

export type CommandName = keyof typeof commands;
export type CommandInput<Name extends CommandName> = z.input<(typeof commands)[Name]['input']>;
export type CommandOutput<Name extends CommandName> = OutputOf<(typeof commands)[Name]>;

export type Events = WorkbenchEvents & AssemblyEvents & ExchangeEvents & ExportEvents & HistoryEvents;
export type Emit = <Name extends keyof Events>(event: Name, payload: Events[Name]) => void;
