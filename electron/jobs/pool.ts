/**
 * Electron's threads share one heap of 4 GB, and a thread that exhausts it or crashes ends its whole process. So in the
 * app each worker has a process of its own, and the review outlives it.
 */
import { join } from 'node:path';
import { utilityProcess } from 'electron';
import type { LaunchWorker } from '../../kernel/worker/launch';
import { type PoolOptions, WorkerPool } from '../../kernel/worker/pool';
import type { HostMessage } from './host';

const launchProcess: LaunchWorker = ({ replied, died }) => {
  const host = utilityProcess.fork(join(__dirname, 'job-host.cjs'), [], { serviceName: 'Namesake worker' });
  // A process cannot be ended before it has started.
  const settled = new Promise((resolve) => host.once('spawn', () => resolve(null)).once('exit', resolve));
  host.on('message', (message: HostMessage) => (message.type === 'died' ? died(message.cause) : replied(message)));
  host.on('exit', () => died('it crashed, was ended or ran out of memory'));
  return {
    send: (request) => host.postMessage(request),
    // The app lives as long as its window.
    keepAlive() {},
    end: () => settled.then(() => host.kill()),
  };
};

/** Call it once the app is ready. */
export const processPool = (options: PoolOptions): WorkerPool => new WorkerPool({ ...options, launch: launchProcess });
