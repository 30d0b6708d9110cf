import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pack, unpack } from '../../kernel/compare/review/packing';
import { writeFailureCause, writeOutput } from '../../kernel/files/write';
import type { AutosaveSlot } from '../areas/context';

/** One value in one file. `onFailure` is told of the first failure in a row. */
export function fileSlot(path: string, onFailure: (cause: string) => void): AutosaveSlot {
  let queue: Promise<void> = Promise.resolve();
  let failing = false;

  function inTurn(work: () => Promise<void>): Promise<void> {
    queue = queue.then(work).then(
      () => {
        failing = false;
      },
      (error: unknown) => {
        if (!failing) onFailure(writeFailureCause(error));
        failing = true;
      },
    );
    return queue;
  }

  return {
    write(value) {
      const bytes = pack(value);
      return inTurn(async () => {
        await mkdir(dirname(path), { recursive: true });
        await writeOutput(path, bytes, []);
      });
    },
    read: () =>
      queue
        .then(() => readFile(path))
        .then(unpack)
        .catch(() => undefined),
    clear: () => inTurn(() => rm(path, { force: true })),
  };
}
