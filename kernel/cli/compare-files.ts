import { type Pair, SIDES, type Side } from '../base/pair';
import { tuneNode20 } from '../base/runtime';
import { compareLoaded } from '../compare/compare';
import type { MatchOptions } from '../compare/matching/types';
import type { Comparison } from '../compare/review/comparison';
import type { ModelSource } from '../files/types';
import type { LoadOptions, Model } from '../model/brep/model';
import { loadModel } from '../read/load';
import { NeedsKernel } from '../read/load-step';
import { readSource } from '../read/source';
import { type WorkerPool, withPool } from '../worker/pool';
import { showProgress } from './progress';

/** Bytes of STEP. A smaller file is read sooner by code that has just read another than by a worker that starts cold. */
const WORTH_A_WORKER = 2 ** 20;
/** Bytes of STEP. A larger file could exhaust the memory, which only a worker survives to report. */
const NEEDS_A_WORKER = 40 * 2 ** 20;

/** The sides that this thread reads. The kernel always runs in a worker, which has the deep stack that it needs. */
function sidesReadHere(sources: Pair<ModelSource>): Side[] {
  const sizeOf = (side: Side): number => sources[side].bytes.length;
  const fit = SIDES.filter((side) => sources[side].format === 'step' && sizeOf(side) < NEEDS_A_WORKER);
  if (fit.length < 2 || fit.some((side) => sizeOf(side) < WORTH_A_WORKER)) return fit;
  return [sizeOf('before') > sizeOf('after') ? 'before' : 'after'];
}

/**
 * Node 20 has no quick optimising compiler, and on small parts its slow one takes more time than all the work. This has
 * it wait six times as long for a function to prove hot. A worker that starts later cannot use the stored bytecode.
 */
const OPTIMISE_LATER = '--interrupt-budget=400000';

async function loadPair(pool: WorkerPool, sources: Pair<ModelSource>, loads: Pair<LoadOptions>): Promise<Pair<Model>> {
  const inWorker = (side: Side): Promise<Model> =>
    pool.run('loadModel', { source: sources[side], options: loads[side] }, { onProgress: showProgress });
  const here = async (side: Side): Promise<Model> => {
    // The workers get their files first.
    await null;
    return loadModel(sources[side], { ...loads[side], textOnly: true }, showProgress).catch((error: unknown) =>
      error instanceof NeedsKernel ? inWorker(side) : Promise.reject(error),
    );
  };
  const own = sidesReadHere(sources);
  if (own.length === SIDES.length) tuneNode20(OPTIMISE_LATER);
  const [before, after] = await Promise.all(SIDES.map((side) => (own.includes(side) ? here(side) : inWorker(side))));
  return { before, after };
}

/** Loads two files, side by side where that pays, and matches them. `body` chooses one in a FreeCAD document. */
export function compareFiles(
  paths: Pair<string>,
  loads: Pair<LoadOptions>,
  options?: MatchOptions,
  body?: string,
): Promise<Comparison> {
  const read = async (path: string): Promise<ModelSource> => {
    const source = await readSource(path);
    return source.format === 'freecad' && body ? { ...source, body } : source;
  };
  return compareLoaded(async () => {
    const sources = { before: await read(paths.before), after: await read(paths.after) };
    const models = await withPool({}, (pool) => loadPair(pool, sources, loads));
    showProgress({ stage: 'Matching' });
    return models;
  }, options);
}
