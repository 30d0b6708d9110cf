import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { CancelledError, InputError, messageOf } from '../../kernel/base/errors';
import { takeStep } from '../../kernel/compare/review/history';
import type { Review } from '../../kernel/compare/review/types';
import { readSession } from '../../kernel/output/session/file';
import { unpackChecked } from '../../kernel/output/session/format';
import { BASE_FILE, JOURNAL_FILE, type JournalRecord, recordSchema, type Standing } from './entry';
import { recordsOf } from './journal';

/** How many saved sessions keep a copy here, to stand in should their file be damaged. */
const SAFETY_COPIES = 8;

export interface Autosaved extends Standing {
  id: string;
  crashed: boolean;
}

function parseRecord(bytes: Uint8Array): JournalRecord {
  const record = unpackChecked(bytes, recordSchema);
  if (!record) throw new Error('Its journal holds a record that cannot be read.');
  return record;
}

/** The reviews that were autosaved and are not open now. */
export class AutosaveStore {
  /** Newest first. */
  entries: Autosaved[] = [];

  constructor(
    readonly root: string,
    private readonly onChange: () => void,
  ) {}

  /** Call it once, before any review is opened. */
  async load(): Promise<void> {
    for (const id of await readdir(this.root).catch(() => [])) {
      const files = await readdir(join(this.root, id)).catch(() => null);
      if (files?.some((file) => file.startsWith('journal'))) await this.list(id);
      else if (files) await this.erase(id);
    }
    this.entries.sort((a, b) => b.time.localeCompare(a.time));
    await this.prune();
  }

  find(id: string): Autosaved {
    const entry = this.entries.find((other) => other.id === id);
    if (!entry) throw new InputError('That unsaved review is no longer there.');
    return entry;
  }

  async restore(id: string, readBase = readSession): Promise<Review> {
    const { names } = this.find(id);
    try {
      const steps = (await this.recordsIn(id)).flatMap((record) => parseRecord(record).step ?? []);
      return steps.reduce(takeStep, await readBase(join(this.root, id, BASE_FILE)));
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      throw new InputError(
        `The autosaved review of ${names.before} and ${names.after} cannot be recovered. ${messageOf(error)}`,
      );
    }
  }

  /** Lists a review that has just been put away, as far as it got onto the disk. */
  async add(id: string): Promise<void> {
    await this.list(id);
    await this.prune();
  }

  async remove(id: string): Promise<void> {
    this.entries = this.entries.filter((entry) => entry.id !== id);
    this.onChange();
    await this.erase(id);
  }

  private async list(id: string): Promise<void> {
    try {
      const { standing, closed } = parseRecord((await this.recordsIn(id)).at(-1) ?? new Uint8Array());
      this.entries.unshift({ ...standing, id, crashed: !closed });
    } catch {
      // It may be a later release's, so it is left where it is.
    }
  }

  /** Unsaved decisions stay until the user discards them. */
  private async prune(): Promise<void> {
    const copies = new Map<string, Autosaved>();
    for (const entry of this.entries)
      if (!entry.unsaved && entry.sessionPath && !copies.has(entry.sessionPath) && copies.size < SAFETY_COPIES)
        copies.set(entry.sessionPath, entry);
    const spent = this.entries.filter((entry) => !entry.unsaved && copies.get(entry.sessionPath ?? '') !== entry);
    await Promise.all(spent.map((entry) => this.remove(entry.id)));
    this.onChange();
  }

  private async recordsIn(id: string): Promise<Buffer[]> {
    return recordsOf(await readFile(join(this.root, id, JOURNAL_FILE)));
  }

  private erase(id: string): Promise<void> {
    return rm(join(this.root, id), { recursive: true, force: true }).catch(() => {});
  }
}
