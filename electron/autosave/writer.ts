import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pack } from '../../kernel/compare/review/packing';
import type { Review } from '../../kernel/compare/review/types';
import { writeSession } from '../../kernel/output/session/file';
import { Autosave } from './autosave';
import { BASE_FILE, JOURNAL_FILE, type JournalRecord } from './entry';
import { appendRecord } from './journal';

/** A review is too large to write after each decision, so it is written once and its steps are appended. */
export class JournalWriter extends Autosave {
  readonly id: string = randomUUID();
  private readonly folder: string;
  private readonly records: Uint8Array[] = [];
  private written = { base: false, records: 0, bytes: 0 };

  constructor(
    root: string,
    private readonly base: Review,
    onErrorChanged: () => void,
  ) {
    super(onErrorChanged);
    this.folder = join(root, this.id);
  }

  /** Synchronous, so that a decision is on disk before the window shows it. */
  append(record: JournalRecord): void {
    this.records.push(pack(record));
    if (!this.written.base || this.stopped) return;
    try {
      this.writeRecords();
      this.succeeded();
    } catch (error) {
      this.failed(error);
    }
  }

  protected async catchUp(): Promise<void> {
    // Someone may have cleared the folder out.
    if (!this.written.base || ![BASE_FILE, JOURNAL_FILE].every((file) => existsSync(join(this.folder, file)))) {
      this.written.base = false;
      await mkdir(this.folder, { recursive: true });
      await writeSession(join(this.folder, BASE_FILE), this.base, { keepFolders: true });
      this.written = { base: true, records: 0, bytes: 0 };
    }
    this.writeRecords();
  }

  private writeRecords(): void {
    const { written } = this;
    for (; written.records < this.records.length; written.records++)
      written.bytes = appendRecord(join(this.folder, JOURNAL_FILE), written.bytes, this.records[written.records]);
  }
}
