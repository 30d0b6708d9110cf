/** Fits the matcher's weights. The evidence of a claim depends on the matches around it, so matching and fitting alternate. */
import { solveParts } from '../../kernel/compare/matching/best-pose';
import { pairBodies } from '../../kernel/compare/matching/parts/bodies';
import type { Solution } from '../../kernel/compare/matching/solve';
import { claimChoices, verdictChoices } from './choices';
import { Columns } from './columns';
import type { Sample } from './pairs';
import { type Choice, regress } from './regression';

/** Keeps rare evidence from getting a weight that a few parts alone would justify. */
const RIDGE = 0.7;

/** The search for a pose takes half of the time, so it is done once. */
function solved(sample: Sample): Solution {
  const [{ parts, expected }] = pairBodies(sample.models, true).partPairs;
  const solution = solveParts(parts, sample.pose ? [sample.pose] : expected, !sample.pose, { fixed: [], named: [] });
  sample.pose = solution.transform;
  return solution;
}

function refit(samples: Sample[], choicesOf: (sample: Sample, solution: Solution, columns: Columns) => Choice[]): void {
  const columns = new Columns();
  const choices = samples.flatMap((sample) => choicesOf(sample, solved(sample), columns));
  columns.weights = regress(choices, columns.weights, columns.signs, RIDGE);
}

/** Changes `WEIGHTS` in place, starting from those that it holds. Each sample is one solid a side. */
export function fitWeights(samples: Sample[], rounds: number): void {
  for (let round = 0; round < rounds; round++) refit(samples, claimChoices);
  refit(samples, verdictChoices);
}
