import { Worker } from 'node:worker_threads';
import { runtimeFile } from '../base/runtime';
import type { Reply, Request } from './protocol';

/** MB. Matches the kernel's own cap, whatever the machine's default. */
const SCRIPT_HEAP_MB = 4096;
/** MB. Geometry makes many short-lived vectors; with this much room fewer of them are copied. */
const YOUNG_HEAP_MB = 96;
/** MB. The kernel recurses deeply on some files. */
const STACK_MB = 16;

export interface WorkerListener {
  replied(reply: Reply): void;
  /** `cause` completes "The worker stopped: …". It may be called more than once. */
  died(cause: string): void;
}

/** A running worker, wherever it runs. */
export interface WorkerHandle {
  send(request: Request): void;
  /** Whether it keeps this process from ending. */
  keepAlive(keep: boolean): void;
  end(): Promise<unknown>;
}

export type LaunchWorker = (listener: WorkerListener) => WorkerHandle;

export const launchThread: LaunchWorker = ({ replied, died }) => {
  const worker = new Worker(runtimeFile('worker.cjs'), {
    resourceLimits: {
      maxOldGenerationSizeMb: SCRIPT_HEAP_MB,
      maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      stackSizeMb: STACK_MB,
    },
  });
  worker.on('message', replied);
  worker.on('error', (error: NodeJS.ErrnoException) =>
    died(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message),
  );
  worker.on('exit', () => died('it was ended'));
  return {
    send: (request) => worker.postMessage(request),
    keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
    end: () => worker.terminate(),
  };
};
