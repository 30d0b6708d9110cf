import type { LoadOptions, Model } from './brep/model';
import { compareBreps } from './compare';
import { type MatchOptions, type Pair, SIDES } from './matching/types';
import { brepsOf, type Comparison } from './report/comparison';
import { readSource } from './source';
import { withPool } from './worker/pool';

/** Loads two models, matches them on this thread, and times both. */
export async function compareLoaded(load: () => Promise<Pair<Model>>, options?: MatchOptions): Promise<Comparison> {
  const start = performance.now();
  const models = await load();
  const loaded = performance.now();
  const matching = compareBreps(brepsOf(models), options);
  return { models, matching, timings: { loadMs: loaded - start, matchMs: performance.now() - loaded } };
}

/** Loads two files side by side, each in a worker of its own, and matches them. */
export function compareFiles(
  paths: Pair<string>,
  loads: Pair<LoadOptions>,
  options?: MatchOptions,
): Promise<Comparison> {
  return compareLoaded(async () => {
    const sources = { before: await readSource(paths.before), after: await readSource(paths.after) };
    const [before, after] = await withPool({}, (pool) =>
      Promise.all(SIDES.map((side) => pool.run('loadModel', { source: sources[side], options: loads[side] }))),
    );
    return { before, after };
  }, options);
}
