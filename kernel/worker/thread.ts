import { Worker } from 'node:worker_threads';
import { CancelledError, InputError } from '../base/errors';
import type { ReportProgress } from '../base/progress';
import { runtimeFile } from '../base/runtime';
import type { Reply, Request } from './protocol';

/** Bytes. The kernel never gives memory back, so a worker whose heap has grown past this is replaced. */
const RECYCLE_HEAP_BYTES = 400 * 2 ** 20;
/** MB. Matches the kernel's own cap, whatever the machine's default. */
const SCRIPT_HEAP_MB = 4096;
/** MB. Geometry makes many short-lived vectors; with this much room fewer of them are copied. */
const YOUNG_HEAP_MB = 96;
/** MB. The kernel recurses deeply on some files. */
const STACK_MB = 16;

interface Running {
  resolve(output: unknown): void;
  reject(error: Error): void;
  onProgress?: ReportProgress;
}

/** One worker thread, doing one job at a time. */
export class JobThread {
  /** False once it has ended, or should take no further job. */
  usable = true;
  private running?: Running;
  private readonly worker = new Worker(runtimeFile('worker.cjs'), {
    resourceLimits: {
      maxOldGenerationSizeMb: SCRIPT_HEAP_MB,
      maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      stackSizeMb: STACK_MB,
    },
  });

  constructor() {
    this.worker.on('message', (reply: Reply) => this.receive(reply));
    this.worker.on('error', (error: NodeJS.ErrnoException) =>
      this.die(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message),
    );
    this.worker.on('exit', () => this.die('it was ended'));
    this.worker.unref();
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  warm(): void {
    this.worker.postMessage({ type: 'warm' } satisfies Request);
  }

  run(name: string, input: unknown, onProgress?: ReportProgress): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.worker.postMessage({ type: 'job', name, input } satisfies Request);
      this.running = { resolve, reject, onProgress };
      this.worker.ref();
    });
  }

  /** The kernel has no cancel hook, so this is also how a job is cancelled. */
  async end(): Promise<void> {
    this.usable = false;
    this.finish()?.reject(new CancelledError());
    await this.worker.terminate();
  }

  private finish(): Running | undefined {
    const { running } = this;
    this.running = undefined;
    this.worker.unref();
    return running;
  }

  private receive(reply: Reply): void {
    if (reply.type === 'progress') {
      this.running?.onProgress?.(reply.progress);
      return;
    }
    if (reply.heapBytes > RECYCLE_HEAP_BYTES) this.usable = false;
    if (reply.type === 'done') {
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
