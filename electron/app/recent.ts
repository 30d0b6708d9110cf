import { basename } from 'node:path';
import { z } from 'zod';
import type { Slot } from '../autosave/slot';
import type { RecentEntry } from '../ipc/views';

const MAX_ENTRIES = 10;

const storedSchema = z.array(z.object({ paths: z.array(z.string()).min(1).max(2), time: z.string() }));

const samePaths = (a: string[], b: string[]): boolean => a.length === b.length && a.every((path, i) => path === b[i]);

export class RecentFiles {
  private stored: z.output<typeof storedSchema> = [];

  constructor(
    private readonly slot: Slot,
    private readonly onChange: () => void,
  ) {}

  /** Newest first. */
  get entries(): RecentEntry[] {
    return this.stored.map((entry) => ({ ...entry, names: entry.paths.map((path) => basename(path)) }));
  }

  async load(): Promise<void> {
    this.stored = storedSchema.safeParse(await this.slot.read()).data ?? [];
  }

  has(paths: string[]): boolean {
    return this.stored.some((entry) => samePaths(entry.paths, paths));
  }

  add(paths: string[]): Promise<void> {
    const others = this.stored.filter((entry) => !samePaths(entry.paths, paths));
    return this.set([{ paths, time: new Date().toISOString() }, ...others].slice(0, MAX_ENTRIES));
  }

  clear(): Promise<void> {
    return this.set([]);
  }

  private set(stored: RecentFiles['stored']): Promise<void> {
    this.stored = stored;
    this.onChange();
    return this.slot.write(stored);
  }
}
