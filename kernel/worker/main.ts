import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../base/errors';
import { kernelHeapBytes, kernelMessage, loadKernel } from '../occt/kernel';
import { JOBS } from './jobs';
import type { JobTable, Reply, Request } from './protocol';

const reply = (message: Reply): void => parentPort?.postMessage(message);

async function runJob(name: string, input: unknown): Promise<void> {
  const jobs: JobTable = JOBS;
  try {
    const output = await jobs[name](input as never, (progress) => reply({ type: 'progress', progress }));
    reply({ type: 'done', output, heapBytes: kernelHeapBytes() });
  } catch (error) {
    reply({
      type: 'failed',
      message: typeof error === 'number' ? kernelMessage(await loadKernel(), error) : messageOf(error),
      stack: error instanceof Error ? error.stack : undefined,
      badInput: error instanceof InputError,
      heapBytes: kernelHeapBytes(),
    });
  }
}

parentPort?.on('message', (request: Request) => {
  // A kernel that fails to start fails the first job that needs it, which has someone to tell.
  if (request.type === 'warm') loadKernel().catch(() => {});
  else void runJob(request.name, request.input);
});
