import { availableParallelism } from 'node:os';
import { CancelledError } from '../base/errors';
import type { ReportProgress } from '../base/progress';
import type { JobInput, JobName, JobOutput } from './jobs';
import { type LaunchWorker, launchThread } from './launch';
import { JobThread } from './thread';

export interface PoolOptions {
  /** How many jobs run at once; by default one for each core. */
  size?: number;
  /** How many workers keep a started kernel ready before any job asks for it. */
  warm?: number;
  /** By default a worker is a thread of this process. */
  launch?: LaunchWorker;
  /** An idle worker whose process holds more bytes than this is ended, unless jobs have an affinity to it. */
  idleBytes?: number;
}

export interface RunOptions {
  /** Aborting ends the job's worker and rejects with `CancelledError`. */
  signal?: AbortSignal;
  onProgress?: ReportProgress;
  /** Jobs with one key run in turn on one worker, and find what earlier ones cached unless it has been replaced. */
  affinity?: string;
}

interface Waiting {
  affinity?: string;
  start(thread: JobThread): void;
  cancel(): void;
}

/** Runs jobs in worker threads. Workers are disposable, and idle ones do not keep the process alive. */
export class WorkerPool {
  readonly size: number;
  private readonly warmCount: number;
  private readonly launch: LaunchWorker;
  private readonly idleBytes: number;
  private threads: JobThread[] = [];
  private waiting: Waiting[] = [];
  private readonly favourites = new Map<string, JobThread>();
  private closed = false;

  constructor({
    size = availableParallelism(),
    warm = 0,
    launch = launchThread,
    idleBytes = Infinity,
  }: PoolOptions = {}) {
    this.size = size;
    this.launch = launch;
    this.idleBytes = idleBytes;
    this.warmCount = Math.min(warm, size);
    this.dispatch();
  }

  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: RunOptions = {}): Promise<JobOutput<Name>> {
    const { signal, onProgress, affinity } = options;
    if (this.closed || signal?.aborted) return Promise.reject(new CancelledError());
    let abort = (): void => {};
    const output = new Promise<unknown>((resolve, reject) => {
      const job: Waiting = {
        affinity,
        start: (thread) => {
          job.cancel = () => void thread.end();
          thread.run(name, input, onProgress).then(resolve, reject);
        },
        cancel: () => {
          this.waiting = this.waiting.filter((other) => other !== job);
          reject(new CancelledError());
        },
      };
      abort = () => job.cancel();
      this.waiting.push(job);
    });
    signal?.addEventListener('abort', abort);
    this.dispatch();
    return output.finally(() => {
      signal?.removeEventListener('abort', abort);
      this.dispatch();
    }) as Promise<JobOutput<Name>>;
  }

  /** Cancels every job and ends every worker. */
  async close(): Promise<void> {
    this.closed = true;
    for (const job of this.waiting) job.cancel();
    await Promise.all(this.threads.splice(0).map((thread) => thread.end()));
  }

  private dispatch(): void {
    if (this.closed) return;
    for (const thread of this.threads) if (!thread.usable || this.hoards(thread)) void thread.end();
    this.threads = this.threads.filter((thread) => thread.usable);
    for (const [key, thread] of this.favourites) if (!thread.usable) this.favourites.delete(key);
    while (this.threads.length < this.warmCount) this.spawn().warm();
    this.waiting = this.waiting.filter((job) => {
      const thread = this.freeThreadFor(job.affinity);
      if (thread) job.start(thread);
      return !thread;
    });
  }

  private hoards(thread: JobThread): boolean {
    return !thread.busy && thread.processBytes > this.idleBytes && ![...this.favourites.values()].includes(thread);
  }

  private freeThreadFor(affinity: string | undefined): JobThread | undefined {
    const favourite = affinity === undefined ? undefined : this.favourites.get(affinity);
    if (favourite) return favourite.busy ? undefined : favourite;
    const idle = this.threads.find((thread) => !thread.busy);
    const chosen = idle ?? (this.threads.length < this.size ? this.spawn() : undefined);
    if (chosen && affinity !== undefined) this.favourites.set(affinity, chosen);
    return chosen;
  }

  private spawn(): JobThread {
    const thread = new JobThread(this.launch);
    this.threads.push(thread);
    return thread;
  }
}

/** Runs `work` with a pool that is closed afterwards. */
export async function withPool<T>(options: PoolOptions, work: (pool: WorkerPool) => Promise<T>): Promise<T> {
  const pool = new WorkerPool(options);
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
