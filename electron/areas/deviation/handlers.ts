import { mapPair } from '../../../kernel/base/pair';
import type { Deviation } from '../../../kernel/compare/deviation/types';
import { type Comparison, comparisonOfReview } from '../../../kernel/compare/review/comparison';
import { packOnce, unpack } from '../../../kernel/compare/review/packing';
import type { Review } from '../../../kernel/compare/review/types';
import type { Mesh } from '../../../kernel/model/brep/types';
import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { deviationCommands } from './contract';

interface Measurement {
  models: Review['models'];
  alignment: string;
  packed: Promise<Uint8Array>;
  controller: AbortController;
}

/** Of the open review. The window and the exports share it. */
let latest: Measurement | null = null;

function forget(): void {
  latest?.controller.abort();
  latest = null;
}

function measured(context: AreaContext, { models, matching: { alignment } }: Review): Promise<Uint8Array> {
  if (latest?.models === models && latest.alignment === String(alignment)) return latest.packed;
  forget();
  const controller = new AbortController();
  const input = {
    models: mapPair((side) => {
      const { brep, mesh, source, rendition, warnings } = models[side];
      return { source, rendition, warnings, brep: packOnce(brep), mesh: packOnce(mesh as Mesh) };
    }),
    alignment,
  };
  const packed = context.task('Measuring the deviation', ({ signal, onProgress }) => {
    signal.addEventListener('abort', () => controller.abort());
    return context.pool.run('deviation', input, { signal: controller.signal, onProgress });
  });
  latest = { models, alignment: String(alignment), packed, controller };
  packed.catch(() => {
    if (latest?.packed === packed) latest = null;
  });
  return packed;
}

/** For an export that states the verdict. It waits for the measurement. */
export async function measuredComparison(context: AreaContext, review: Review): Promise<Comparison> {
  return { ...comparisonOfReview(review), deviation: unpack(await measured(context, review)) as Deviation };
}

export function deviationHandlers(context: AreaContext): Handlers<typeof deviationCommands> {
  context.onReviewOpened((review) => {
    if (review?.models !== latest?.models) forget();
  });
  return { 'deviation.measure': () => measured(context, context.requireReview()) };
}
