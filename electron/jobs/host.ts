/** The entry point of a worker's process. The worker is a thread in it, since only a thread's stack can be sized. */
import { launchThread } from '../../kernel/worker/launch';
import type { Reply } from '../../kernel/worker/protocol';

export type HostMessage = Reply | { type: 'died'; cause: string };

const { parentPort } = process;
const tell = (message: HostMessage): void => parentPort.postMessage(message);

const worker = launchThread({
  replied: (reply) => tell(reply.type === 'done' ? { ...reply, processBytes: process.memoryUsage.rss() } : reply),
  died: (cause) => tell({ type: 'died', cause }),
});
parentPort.on('message', ({ data }) => worker.send(data));
