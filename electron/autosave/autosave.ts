import { writeFailureCause } from '../../kernel/files/write';

/** Ms. How soon a failed autosave is tried again, in case room has been made. */
const RETRY_MS = 3000;

/** Keeps something on disk. It never throws: what it cannot write it holds, and tries again. */
export abstract class Autosave {
  /** Why the disk has fallen behind; null when it has not. */
  error: string | null = null;
  protected stopped = false;
  private writing: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(private readonly onErrorChanged: (error: string | null, former: string | null) => void) {}

  /** Writes all that is not yet on disk. Calls never overlap. */
  protected abstract catchUp(): Promise<void>;

  flush(): Promise<void> {
    this.writing = this.writing.then(async () => {
      if (this.stopped) return;
      try {
        await this.catchUp();
        this.succeeded();
      } catch (error) {
        this.failed(error);
      }
    });
    return this.writing;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await this.writing;
  }

  protected succeeded(): void {
    this.setError(null);
  }

  protected failed(error: unknown): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), RETRY_MS).unref();
    this.setError(writeFailureCause(error));
  }

  private setError(error: string | null): void {
    const former = this.error;
    this.error = error;
    if (error !== former) this.onErrorChanged(error, former);
  }
}
