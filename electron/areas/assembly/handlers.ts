import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { assemblyCommands } from './contract';

export function assemblyHandlers(_context: AreaContext): Handlers<typeof assemblyCommands> {
  return {};
}
