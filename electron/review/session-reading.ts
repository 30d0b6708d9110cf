import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { LIMITS } from '../../kernel/base/limits';
import { unpackAndKeep, unpackInSlices } from '../../kernel/compare/review/packing';
import type { Review } from '../../kernel/compare/review/types';
import { readInputFile } from '../../kernel/files/input';
import { DamagedSessionError } from '../../kernel/output/session/container';
import { decodeSession } from '../../kernel/output/session/format';
import type { WorkerPool } from '../../kernel/worker/pool';
import type { Task } from '../areas/context';

/** Bytes. A smaller session is decoded in less time than a worker takes to start, and too soon to be felt. */
const SMALL_SESSION_BYTES = 2 ** 20;

/** A mesh or a model's head is a few large arrays, which are copied at once; slices would only slow that down. */
async function unpackGently(packed: Uint8Array, section: string): Promise<unknown> {
  return /\/(mesh|model)$/.test(section) ? unpackAndKeep(packed) : unpackInSlices(packed, setImmediate);
}

/** Reads a session without freezing the window: a worker checks it, while this process unpacks it in slices. */
export async function readSessionAside(pool: WorkerPool, path: string, task: Task): Promise<Review> {
  const [name, bytes] = [basename(path), await readInputFile(path, LIMITS.sessionBytes)];
  if (bytes.length < SMALL_SESSION_BYTES) return decodeSession(name, bytes);
  const checking = pool.run('checkSession', { name, bytes }, task);
  const unpacking = decodeSession(name, bytes, unpackGently);
  // Should it fail, the check has the better message.
  unpacking.catch(() => {});
  const damage = await checking;
  if (damage !== null) throw Object.assign(new DamagedSessionError(name, ''), { message: damage });
  return unpacking;
}
