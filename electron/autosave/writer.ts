import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pack } from '../../kernel/compare/review/packing';
import type { Review } from '../../kernel/compare/review/types';
import { writeFailureCause } from '../../kernel/files/write';
import { writeSession } from '../../kernel/output/session/file';
import { BASE_FILE, JOURNAL_FILE, type JournalRecord } from './entry';
import { appendRecord } from './journal';

/** Ms. How soon a failed autosave is tried again, in case room has been made. */
const RETRY_MS = 3000;

/** Keeps one open review on disk. It never throws: what it cannot write it holds, and tries again. */
export class AutosaveWriter {
  readonly id: string = randomUUID();
  /** Why the review is not on disk as it stands; null when it is. */
  error: string | null = null;
  private readonly folder: string;
  private readonly records: Uint8Array[] = [];
  private written = { base: false, records: 0, bytes: 0 };
  private writingBase: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private stopped = false;

  constructor(
    root: string,
    private readonly base: Review,
    private readonly onErrorChanged: () => void,
  ) {
    this.folder = join(root, this.id);
  }

  /** Writes all that is not yet on disk. */
  flush(): Promise<void> {
    this.writingBase = this.writingBase.then(async () => {
      if (this.stopped) return;
      try {
        if (!this.written.base) {
          await mkdir(this.folder, { recursive: true });
          await writeSession(join(this.folder, BASE_FILE), this.base);
          this.written = { base: true, records: 0, bytes: 0 };
        }
        this.writeRecords();
      } catch (error) {
        this.failed(error);
      }
    });
    return this.writingBase;
  }

  /** Synchronous, so that a decision is on disk before the window shows it. */
  append(record: JournalRecord): void {
    this.records.push(pack(record));
    if (!this.written.base) return;
    try {
      this.writeRecords();
    } catch (error) {
      this.failed(error);
    }
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await this.writingBase;
  }

  private writeRecords(): void {
    const { written } = this;
    for (; written.records < this.records.length; written.records++)
      written.bytes = appendRecord(join(this.folder, JOURNAL_FILE), written.bytes, this.records[written.records]);
    this.setError(null);
  }

  private failed(error: unknown): void {
    // Someone may have cleared the folder out.
    if (![BASE_FILE, JOURNAL_FILE].every((file) => existsSync(join(this.folder, file)))) this.written.base = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), RETRY_MS).unref();
    this.setError(writeFailureCause(error));
  }

  private setError(error: string | null): void {
    if (error === this.error) return;
    this.error = error;
    this.onErrorChanged();
  }
}
