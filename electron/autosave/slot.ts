import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pack, unpack } from '../../kernel/compare/review/packing';
import { writeOutput } from '../../kernel/files/write';
import { Autosave } from './autosave';

/** One value in one file, which survives a crash. A write replaces it whole. */
export class Slot extends Autosave {
  /** What the file has yet to hold; null when it should go. */
  private pending: Uint8Array | null | undefined;

  /** `onFailure` is told of the first failure in a row. */
  constructor(
    private readonly path: string,
    onFailure: (cause: string) => void,
  ) {
    super((error, former) => error !== null && former === null && onFailure(error));
  }

  /** It takes what `pack` takes. */
  write(value: unknown): Promise<void> {
    this.pending = pack(value);
    return this.flush();
  }

  clear(): Promise<void> {
    this.pending = null;
    return this.flush();
  }

  /** Undefined when there is none. Validate what comes back. */
  read(): Promise<unknown> {
    return this.flush()
      .then(() => readFile(this.path))
      .then(unpack)
      .catch(() => undefined);
  }

  protected async catchUp(): Promise<void> {
    const { path, pending } = this;
    if (pending === null) await rm(path, { force: true });
    else if (pending) {
      await mkdir(dirname(path), { recursive: true });
      await writeOutput(path, pending, []);
    }
    if (this.pending === pending) this.pending = undefined;
  }
}
