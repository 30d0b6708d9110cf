import { type Pair, SIDES } from '../base/pair';
import { compareLoaded } from '../compare/compare';
import type { MatchOptions } from '../compare/matching/types';
import type { Comparison } from '../compare/review/comparison';
import type { LoadOptions } from '../model/brep/model';
import { readSource } from '../read/source';
import { withPool } from '../worker/pool';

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
