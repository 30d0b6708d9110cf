import { type IpcMainInvokeEvent, ipcMain, type WebContents } from 'electron';
import { z } from 'zod';
import { CancelledError, InputError, messageOf } from '../../kernel/base/errors';
import { pack } from '../../kernel/compare/review/packing';
import { COMMAND_CHANNEL, EVENT_CHANNEL, type Reply } from './bridge';
import type { Handlers } from './command';
import { type CommandName, commands, type Emit } from './contract';

async function answer(handlers: Handlers<typeof commands>, name: unknown, input: unknown): Promise<Reply> {
  try {
    if (typeof name !== 'string' || !Object.hasOwn(commands, name)) throw new InputError('There is no such command.');
    const parsed = commands[name as CommandName].input.safeParse(input);
    if (!parsed.success) throw new InputError(`${name} cannot take this: ${z.prettifyError(parsed.error)}`);
    return { outcome: 'done', value: await handlers[name as CommandName](parsed.data as never) };
  } catch (error) {
    if (error instanceof CancelledError) return { outcome: 'cancelled' };
    if (error instanceof InputError) return { outcome: 'refused', message: error.message };
    console.error(error);
    return { outcome: 'failed', message: messageOf(error) };
  }
}

/** Answers the top frame of our own page, which cannot navigate, and nobody else. */
export function serveCommands(page: WebContents, handlers: Handlers<typeof commands>): void {
  ipcMain.handle(COMMAND_CHANNEL, async (event: IpcMainInvokeEvent, name: unknown, input: unknown) => {
    if (event.sender !== page || event.senderFrame !== page.mainFrame) throw new Error('Unknown sender.');
    return pack(await answer(handlers, name, input));
  });
}

export function emitterTo(page: WebContents): Emit {
  return (event, payload) => {
    if (!page.isDestroyed()) page.send(EVENT_CHANNEL, event, pack(payload));
  };
}
