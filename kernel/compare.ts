import { identityHints } from './ids/hints';
import { matchModels } from './matching/match';
import type { BrepPair, Matching, MatchOptions } from './matching/types';
import { lineageHints } from './naming/hints';

/** Matches two models by whatever they have: a common history, IDs, and geometry. */
export function compareBreps(models: BrepPair, options: MatchOptions = {}): Matching {
  return matchModels(models, {
    ...options,
    hints: options.hints ?? [...lineageHints(models), ...identityHints(models)],
  });
}
