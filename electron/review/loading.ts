/** The work that the pool does for a review. */
import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { CancelledError, InputError, messageOf } from '../../kernel/base/errors';
import { mapPair, type Pair } from '../../kernel/base/pair';
import type { Progress } from '../../kernel/base/progress';
import type { Matching, MatchOptions } from '../../kernel/compare/matching/types';
import { packOnce, unpackAndKeep, unpackInSlices } from '../../kernel/compare/review/packing';
import type { Model } from '../../kernel/model/brep/model';
import type { Brep, Mesh } from '../../kernel/model/brep/types';
import type { WorkerPool } from '../../kernel/worker/pool';
import type { Task } from '../areas/context';

export async function loadModel(pool: WorkerPool, path: string, task: Task): Promise<Model> {
  try {
    const { brep, mesh, ...rest } = await pool.run('openModel', path, task);
    return { ...rest, brep: (await unpackInSlices(brep, setImmediate)) as Brep, mesh: unpackAndKeep(mesh) as Mesh };
  } catch (error) {
    if (error instanceof InputError || error instanceof CancelledError) throw error;
    throw new InputError(`${basename(path)} could not be read. ${messageOf(error)}`);
  }
}

/** Loads both at once. The status bar follows whichever is further behind. */
export async function loadPair(pool: WorkerPool, inputs: Pair<string | Model>, task: Task): Promise<Pair<Model>> {
  const latest = new Map<number, Progress>();
  const report = (): void => {
    const [slowest] = [...latest.values()].sort((a, b) => (a.fraction ?? 0) - (b.fraction ?? 0));
    if (slowest) task.onProgress(slowest);
  };
  const [before, after] = await Promise.all(
    [inputs.before, inputs.after].map(async (input, position) => {
      if (typeof input !== 'string') return input;
      const onProgress = (progress: Progress): void => {
        latest.set(position, progress);
        report();
      };
      const model = await loadModel(pool, input, { signal: task.signal, onProgress });
      latest.delete(position);
      report();
      return model;
    }),
  );
  return { before, after };
}

export async function matchModels(
  pool: WorkerPool,
  models: Pair<Model>,
  task: Task,
  options?: MatchOptions,
): Promise<Matching> {
  task.onProgress({ stage: 'Matching' });
  const breps = mapPair((side) => packOnce(models[side].brep));
  return (await unpackInSlices(await pool.run('comparePacked', { breps, options }, task), setImmediate)) as Matching;
}
