import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { exchangeCommands } from './contract';
import { revisionMaterial } from './material';

export function exchangeHandlers(context: AreaContext): Handlers<typeof exchangeCommands> {
  return { 'exchange.revisionMaterial': revisionMaterial(context) };
}
