import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { exchangeCommands } from './contract';

export function exchangeHandlers(_context: AreaContext): Handlers<typeof exchangeCommands> {
  return {};
}
