import { recognise } from '../../kernel/compare/recognition/recognise';
import { fortyTwoFeaturePart } from '../../kernel/compare/recognition/testing/parts';
import { sourceOfBytes } from '../../kernel/files/input';
import type { ModelSource } from '../../kernel/files/types';
import { shapeBuilders } from '../../kernel/occt/testing/shapes';
import { loadModel } from '../../kernel/read/load';
import { readSource } from '../../kernel/read/source';
import { filesOf, printTable, type Settings, standardPair, timed, type Verdict } from './measure';

/** Rounds before the timed ones, so that loading and recognition are both compiled. */
const WARM_UP = 2;

async function measure(
  source: ModelSource,
  runs: number,
): Promise<{ Features: number; 'Load ms': number; 'Recognise ms': number }> {
  const rounds = [];
  for (let round = 0; round < WARM_UP + runs; round++) {
    const start = performance.now();
    const { brep } = await loadModel(source, { mesh: true, rendition: false });
    const loadMs = performance.now() - start;
    const { result, ms } = timed(() => recognise(brep));
    rounds.push({ Features: result.features.length, 'Load ms': loadMs, 'Recognise ms': ms });
  }
  return rounds.slice(WARM_UP).sort((a, b) => a['Recognise ms'] - b['Recognise ms'])[runs >> 1];
}

/** Recognition against loading a model as the workbench does, and its growth with the model. */
export async function benchRecognition(settings: Settings): Promise<Verdict[]> {
  const builders = await shapeBuilders();
  const sources = {
    '42-feature part': sourceOfBytes('part.step', builders.stepBytes(fortyTwoFeaturePart(builders))),
    'panel-1k': await readSource(filesOf(standardPair(settings, 'small')).before),
    'panel-10k': await readSource(filesOf(standardPair(settings, 'large')).before),
  };
  const rows = [];
  for (const [Model, source] of Object.entries(sources))
    rows.push({ Model, ...(await measure(source, settings.runs)) });
  printTable('Feature recognition', rows);
  const [part, small, large] = rows.map((row) => row['Recognise ms']);
  return [
    { work: 'Recognition against loading, 42 features', value: part / rows[0]['Load ms'], unit: '×', most: 0.1 },
    { work: 'Recognition, panel-10k against panel-1k', value: large / small, unit: '×', most: 12 },
  ];
}
