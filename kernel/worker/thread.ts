import { CancelledError, InputError } from '../base/errors';
import type { ReportProgress } from '../base/progress';
import type { LaunchWorker, WorkerHandle } from './launch';
import type { Reply } from './protocol';

/** Bytes. The kernel never gives memory back, so a worker whose heap has grown past this is replaced. */
const RECYCLE_HEAP_BYTES = 400 * 2 ** 20;

interface Running {
  resolve(output: unknown): void;
  reject(error: Error): void;
  onProgress?: ReportProgress;
}

/** One worker thread, doing one job at a time. */
export class JobThread {
  /** False once it has ended, or should take no further job. */
  usable = true;
  /** After its last job; 0 unless it has a process to itself. */
  processBytes = 0;
  private running?: Running;
  private readonly worker: WorkerHandle;

  constructor(launch: LaunchWorker) {
    this.worker = launch({ replied: (reply) => this.receive(reply), died: (cause) => this.die(cause) });
    this.worker.keepAlive(false);
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  warm(): void {
    this.worker.send({ type: 'warm' });
  }

  run(name: string, input: unknown, onProgress?: ReportProgress): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.worker.send({ type: 'job', name, input });
      this.running = { resolve, reject, onProgress };
      this.worker.keepAlive(true);
    });
  }

  /** The kernel has no cancel hook, so this is also how a job is cancelled. */
  async end(): Promise<void> {
    this.usable = false;
    this.finish()?.reject(new CancelledError());
    await this.worker.end();
  }

  private finish(): Running | undefined {
    const { running } = this;
    this.running = undefined;
    this.worker.keepAlive(false);
    return running;
  }

  private receive(reply: Reply): void {
    if (reply.type === 'progress') {
      this.running?.onProgress?.(reply.progress);
      return;
    }
    if (reply.heapBytes > RECYCLE_HEAP_BYTES) this.usable = false;
    if (reply.type === 'done') {
      this.processBytes = reply.processBytes ?? 0;
      this.finish()?.resolve(reply.output);
      return;
    }
    // After an unforeseen failure the kernel's memory cannot be trusted.
    if (!reply.badInput) this.usable = false;
    const error = reply.badInput ? new InputError(reply.message) : new Error(reply.message);
    error.stack = reply.stack ?? error.stack;
    this.finish()?.reject(error);
  }

  private die(cause: string): void {
    this.usable = false;
    this.finish()?.reject(new Error(`The geometry worker stopped before it had finished: ${cause}.`));
  }
}
