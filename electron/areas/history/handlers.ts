import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { historyCommands } from './contract';

export function historyHandlers(_context: AreaContext): Handlers<typeof historyCommands> {
  return {};
}
