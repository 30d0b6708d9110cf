/** The fitted weights. `npm run fit` writes `weights.json`; nobody edits it by hand. */
import fitted from './weights.json';

/** Measurements by name. A yes or no is 1 or 0. */
export type Evidence = Record<string, number>;

/**
 * For each measurement, what one unit of it adds to the log-odds: that two patches are one face (`link`), that a patch
 * is a further piece of a match (`piece`), and that a verdict is right (`verdict`).
 */
export const WEIGHTS: Record<'link' | 'piece' | 'verdict', Evidence> = fitted;

/** A claim's evidence, in parts that are measured at different times, and the log-odds that it gives. */
export interface Weighed {
  evidence: Evidence[];
  score: number;
}

export function logOdds(weights: Evidence, evidence: Evidence): number {
  let total = 0;
  for (const name in evidence) total += (weights[name] ?? 0) * evidence[name];
  return total;
}

export const probabilityOf = (odds: number): number => 1 / (1 + Math.exp(-odds));
