import type { Handlers } from '../ipc/command';
import type { areaCommands } from '../ipc/contract';
import { assemblyHandlers } from './assembly/handlers';
import { attachmentHandlers } from './attachments/handlers';
import type { AreaContext } from './context';
import { deviationHandlers } from './deviation/handlers';
import { exchangeHandlers } from './exchange/handlers';
import { exportHandlers } from './export/handlers';
import { historyHandlers } from './history/handlers';

export function areaHandlers(context: AreaContext): Handlers<typeof areaCommands> {
  return {
    ...assemblyHandlers(context),
    ...attachmentHandlers(context),
    ...deviationHandlers(context),
    ...exchangeHandlers(context),
    ...exportHandlers(context),
    ...historyHandlers(context),
  };
}
