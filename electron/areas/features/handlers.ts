import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { featuresCommands } from './contract';

export function featuresHandlers(_context: AreaContext): Handlers<typeof featuresCommands> {
  return {};
}
