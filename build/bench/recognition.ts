import { basename } from 'node:path';
import { recognise } from '../../kernel/compare/recognition/recognise';
import type { ModelSource } from '../../kernel/files/types';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import { filesOf, median, printTable, type Settings, standardPair, timed, type Verdict } from './measure';
import { MOST_GROWTH } from './scale';

/** Rounds before the timed ones, so that the code is compiled. */
const WARM_UP = 2;

async function measure(source: ModelSource, runs: number): Promise<{ Features: number; 'Recognise ms': number }> {
  const { brep } = await loadModel(source, { mesh: false, rendition: false });
  // A copy each time, since the result is remembered for a model.
  const rounds = Array.from({ length: WARM_UP + runs }, () => structuredClone(brep)).map((copy) =>
    timed(() => recognise(copy)),
  );
  return {
    Features: rounds[0].result.features.length,
    'Recognise ms': median(rounds.slice(WARM_UP).map(({ ms }) => ms)),
  };
}

/** How recognition grows with the model. */
export async function benchRecognition(settings: Settings): Promise<Verdict[]> {
  const rows = [];
  for (const which of ['small', 'large'] as const) {
    const folder = standardPair(settings, which);
    rows.push({ Model: basename(folder), ...(await measure(await readSource(filesOf(folder).before), settings.runs)) });
  }
  printTable('Feature recognition', rows);
  const [small, large] = rows.map((row) => row['Recognise ms']);
  return [{ work: 'Recognition, panel-10k against panel-1k', value: large / small, unit: '×', most: MOST_GROWTH }];
}
