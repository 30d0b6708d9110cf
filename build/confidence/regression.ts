/** Multinomial logistic regression by Newton's method. */
import { Matrix, solve } from 'ml-matrix';
import { sum } from '../../kernel/base/collections';

/** The right option, whose evidence counts as zero, against wrong ones, each given by how its evidence differs. */
export interface Choice {
  wrong: Float32Array[];
  weight: number;
}

const MOST_STEPS = 25;
/** A ridge that holds a weight at zero. */
const HELD = 1e7;
/** Options less likely than this add nothing to the curvature that is worth their time. */
const NEGLIGIBLE = 1e-4;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < b.length; i++) total += a[i] * b[i];
  return total;
}

/** The chances of the wrong options, and the logarithm of the odds of all options against the right one. */
function softmax({ wrong }: Choice, weights: Float64Array): { chances: number[]; loss: number } {
  const scores = wrong.map((option) => dot(option, weights));
  const top = Math.max(0, ...scores);
  const total = Math.exp(-top) + sum(scores, (score) => Math.exp(score - top));
  return { chances: scores.map((score) => Math.exp(score - top) / total), loss: top + Math.log(total) };
}

function newtonStep(choices: Choice[], weights: Float64Array, ridges: Float64Array): number[] {
  const size = weights.length;
  const gradient = weights.map((weight, i) => ridges[i] * weight);
  const curvature = Array.from({ length: size }, (_, i) => new Float64Array(size).fill(ridges[i], i, i + 1));
  const addOuter = (vector: ArrayLike<number>, factor: number): void => {
    for (let i = 0; i < size; i++)
      if (vector[i] !== 0) for (let j = 0; j < size; j++) curvature[i][j] += factor * vector[i] * vector[j];
  };
  for (const choice of choices) {
    const { chances } = softmax(choice, weights);
    const mean = new Float64Array(size);
    for (const [n, option] of choice.wrong.entries()) {
      for (let i = 0; i < size; i++) mean[i] += chances[n] * option[i];
      if (chances[n] > NEGLIGIBLE) addOuter(option, choice.weight * chances[n]);
    }
    for (let i = 0; i < size; i++) gradient[i] += choice.weight * mean[i];
    if (chances.some((chance) => chance > NEGLIGIBLE)) addOuter(mean, -choice.weight);
  }
  return solve(new Matrix(curvature.map((row) => [...row])), Matrix.columnVector([...gradient])).to1DArray();
}

function optimum(choices: Choice[], start: Float64Array, ridges: Float64Array): Float64Array {
  const lossAt = (at: Float64Array): number =>
    sum(choices, (choice) => choice.weight * softmax(choice, at).loss) +
    sum(at.keys(), (i) => ridges[i] * at[i] ** 2) / 2;
  let [weights, loss] = [start, lossAt(start)];
  for (let count = 0, gain = Infinity; count < MOST_STEPS && gain > 1e-4 * loss; count++) {
    const step = newtonStep(choices, weights, ridges);
    gain = 0;
    for (let length = 1; length > 1e-3 && gain <= 0; length /= 2) {
      const next = weights.map((weight, i) => weight - length * step[i]);
      gain = loss - lossAt(next);
      if (gain > 0) [weights, loss] = [next, loss - gain];
    }
  }
  return weights;
}

/**
 * The weights that make the right options likeliest. `ridge` pulls them towards zero, and one that comes out against
 * its entry in `signs` is held at zero. `start` only saves time.
 */
export function regress(choices: Choice[], start: number[], signs: number[], ridge: number): number[] {
  const ridges = new Float64Array(start.length).fill(ridge);
  let weights: Float64Array = Float64Array.from(start);
  for (let round = 0; round < MOST_STEPS; round++) {
    weights = optimum(choices, weights, ridges);
    // A weight that is held still shows, by its sign, which way it is pulled.
    const wanted = ridges.map((_, i) => (weights[i] * signs[i] < 0 ? HELD : ridge));
    if (wanted.every((each, i) => each === ridges[i])) break;
    weights = weights.map((weight, i) => (wanted[i] === ridges[i] ? weight : 0));
    ridges.set(wanted);
  }
  return Array.from(weights, (weight) => Number(weight.toFixed(2)) + 0);
}
