export const COMMAND_CHANNEL = 'namesake:command';
export const EVENT_CHANNEL = 'namesake:event';

/** All that the preload script gives the page, as `window.namesake`. Replies and events are packed bytes. */
export interface Bridge {
  invoke(command: string, input: unknown): Promise<Uint8Array>;
  listen(listener: (event: string, payload: Uint8Array) => void): void;
  pathOf(file: File): string;
}

export type Reply =
  { outcome: 'done'; value?: unknown } | { outcome: 'cancelled' } | { outcome: 'refused' | 'failed'; message: string };
