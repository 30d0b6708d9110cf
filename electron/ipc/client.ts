/** The window's side of the contract. It runs in the page, so it imports nothing of Node or Electron. */
import { CancelledError, InputError } from '../../kernel/base/errors';
import { unpack } from '../../kernel/compare/review/packing';
import type { Bridge, Reply } from './bridge';
import type { CommandInput, CommandName, CommandOutput, Events } from './contract';

const bridge = (): Bridge => (window as unknown as { namesake: Bridge }).namesake;

/** Rejects with `CancelledError` (show nothing), or with an error whose message is fit to show. */
export async function invoke<Name extends CommandName>(
  command: Name,
  ...[input]: undefined extends CommandInput<Name> ? [input?: CommandInput<Name>] : [input: CommandInput<Name>]
): Promise<CommandOutput<Name>> {
  const reply = unpack(await bridge().invoke(command, input)) as Reply;
  if (reply.outcome === 'done') return reply.value as CommandOutput<Name>;
  if (reply.outcome === 'cancelled') throw new CancelledError();
  throw reply.outcome === 'refused' ? new InputError(reply.message) : new Error(reply.message);
}

const listeners = new Map<string, Set<(payload: never) => void>>();

function dispatch(event: string, bytes: Uint8Array): void {
  const payload = unpack(bytes) as never;
  for (const listener of [...(listeners.get(event) ?? [])]) listener(payload);
}

/** Returns the function that unsubscribes. */
export function subscribe<Name extends keyof Events>(
  event: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  if (listeners.size === 0) bridge().listen(dispatch);
  const ofEvent = listeners.get(event) ?? new Set();
  listeners.set(event, ofEvent.add(listener));
  return () => void ofEvent.delete(listener);
}

/** Where a dropped file lies on disk. */
export const pathOf = (file: File): string => bridge().pathOf(file);
