/** Gives each measurement a column of the regression, and says which way it may speak. */
import { type Evidence, WEIGHTS } from '../../kernel/compare/matching/check/weights';

type Model = keyof typeof WEIGHTS;

/**
 * Measurements that can only speak against a claim, and those that may speak either way. All others can only speak for
 * it. Without these bounds the fit sets related measurements against each other, which holds only on its own parts.
 */
const AGAINST: Record<Model, string> = {
  link: 'radiusChange areaChange sliver reshaping sweepChange otherKind concavityChange concavityGained oneOutermost turn surfaceShift displacement lost driftInPart movedAndResized matesPart',
  piece: 'newNeighbours sunken inPattern copies apart',
  verdict: 'areaChange partUnmatched',
};
const EITHER: Record<Model, string> = {
  link: 'pair curved inPattern inSimilarFeature',
  piece: 'piece levelled round copyOfSibling',
  verdict: 'verdict noCounterpart inPieces',
};

const MOST_COLUMNS = 80;

export class Columns {
  private readonly names: { model: Model; name: string }[] = [];
  private readonly numbers: Record<Model, Map<string, number>> = {
    link: new Map(),
    piece: new Map(),
    verdict: new Map(),
  };

  vectorOf(model: Model, parts: Evidence[]): Float32Array {
    const vector = new Float32Array(MOST_COLUMNS);
    for (const evidence of parts) {
      for (const name in evidence) {
        const column = this.numbers[model].get(name) ?? this.names.push({ model, name }) - 1;
        if (column >= MOST_COLUMNS) throw new Error('There are more measurements than columns.');
        this.numbers[model].set(name, column);
        vector[column] = evidence[name];
      }
    }
    return vector;
  }

  get weights(): number[] {
    return this.names.map(({ model, name }) => WEIGHTS[model][name] ?? 0);
  }

  set weights(weights: number[]) {
    for (const { model } of this.names) WEIGHTS[model] = {};
    for (const [column, { model, name }] of this.names.entries()) WEIGHTS[model][name] = weights[column];
  }

  get signs(): number[] {
    return this.names.map(({ model, name }) =>
      EITHER[model].split(' ').includes(name) ? 0 : AGAINST[model].split(' ').includes(name) ? -1 : 1,
    );
  }
}
