/** On Windows a file cannot be replaced while Excel holds it, nor for a moment while a virus scanner does. */
import { promises as disk } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Ms. About two seconds in all: enough for a scanner, and too little to keep a user waiting for Excel. */
const PAUSES_MS = [20, 50, 100, 200, 500, 1000];
const LOCKED = ['EBUSY', 'EPERM', 'EACCES'];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

async function retrying(attempt: () => Promise<void>): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!LOCKED.includes(codeOf(error))) throw error;
    }
    await sleep(pause);
  }
  return attempt();
}

const move = (from: string, to: string): Promise<void> => retrying(() => disk.rename(from, to));
const remove = (path: string): Promise<void> => retrying(() => disk.rm(path, { force: true }));

/** Finds most locks before any file is touched. Other failures to open a file do not keep it from being replaced. */
export function waitUntilFree(path: string): Promise<void> {
  return retrying(async () => {
    try {
      await (await disk.open(path, 'r+')).close();
    } catch (error) {
      if (codeOf(error) === 'EBUSY') throw error;
    }
  });
}

/** Puts a draft in the place of a file, in a way that can be undone. */
export class Replacement {
  private old: string | null = null;
  private committed = false;

  constructor(
    readonly draft: string,
    readonly destination: string,
    private readonly existed: boolean,
  ) {}

  /** The old file waits at `aside`. Without that, the replacement is atomic and final. */
  async commit(aside: string | null): Promise<void> {
    if (aside && this.existed) {
      await move(this.destination, aside);
      this.old = aside;
    }
    await move(this.draft, this.destination);
    this.committed = true;
  }

  async forgetOld(): Promise<void> {
    if (this.old) await remove(this.old);
  }

  /** Resolves to a sentence for the user if it fails. */
  async undo(): Promise<string | null> {
    try {
      if (this.old) await move(this.old, this.destination);
      else if (this.committed && !this.existed) await remove(this.destination);
      return null;
    } catch {
      return this.old
        ? `The old ${this.destination} could not be put back, and is kept as ${this.old}.`
        : `The new ${this.destination} could not be removed again.`;
    }
  }
}
