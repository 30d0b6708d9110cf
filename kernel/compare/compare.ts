import type { Pair } from '../base/pair';
import type { Model } from '../model/brep/model';
import { identityHints } from './ids/hints';
import { lineageHints } from './lineage/hints';
import { matchModels } from './matching/match';
import type { BrepPair, Matching, MatchOptions } from './matching/types';
import { brepsOf, type Comparison } from './review/comparison';

/** Matches two models by whatever they have: a common history, IDs, and geometry. */
export function compareBreps(models: BrepPair, options: MatchOptions = {}): Matching {
  return matchModels(models, {
    ...options,
    hints: options.hints ?? [...lineageHints(models), ...identityHints(models)],
  });
}

/** Loads two models, matches them on this thread, and times both. */
export async function compareLoaded(load: () => Promise<Pair<Model>>, options?: MatchOptions): Promise<Comparison> {
  const start = performance.now();
  const models = await load();
  const loaded = performance.now();
  const matching = compareBreps(brepsOf(models), options);
  return { models, matching, timings: { loadMs: loaded - start, matchMs: performance.now() - loaded } };
}
