import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { exportCommands } from './contract';

export function exportHandlers(_context: AreaContext): Handlers<typeof exportCommands> {
  return {};
}
