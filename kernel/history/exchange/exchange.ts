import { cached } from '../../base/collections';
import { InputError } from '../../base/errors';
import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import { type Kernel, withKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import { readMacro, sameWord } from '../macro/xml';
import { Replayer } from '../replay/replay';
import type { Workspace } from '../solids/shapes';
import { runFlow } from './flow';
import { restoreFeatures } from './restore';
import { replaySource, type SourceHistory } from './source';
import type { Exchange, ExchangeOptions } from './types';

function requireMacro({ name, format }: ModelSource): void {
  if (format !== 'macro') throw new InputError(`${name}: this model has no feature history. Exchange takes a macro.`);
}

/** Kept, so that looking at one feature after another replays nothing. */
const replayerOn = cached((oc: Kernel) => new Replayer(oc));

/** The history's shapes last for as long as `work` runs. */
export async function withHistory<T>(
  source: ModelSource,
  work: (space: Workspace, history: SourceHistory) => T,
  progress?: ReportProgress,
): Promise<T> {
  requireMacro(source);
  const input = { name: source.name, companions: source.companions, macro: readMacro(source) };
  return withKernel(source.name, (oc) => {
    const history = replaySource(replayerOn(oc), input, progress);
    return scoped((own) => work({ oc, own }, history));
  });
}

/** `outName` is the file name that the new macro will have. */
export function exchangeMacro(
  source: ModelSource,
  options: ExchangeOptions,
  outName: string,
  progress?: ReportProgress,
): Promise<Exchange> {
  const { restore } = options;
  const work = (space: Workspace, original: SourceHistory): Exchange => {
    if (restore) requireMacro(restore.from);
    const restored = restore && restoreFeatures(space, original, restore.names, restore.from);
    const exchange = runFlow(space.oc, restored?.history ?? original, options, outName, progress);
    for (const entry of exchange.report.features) {
      const isRestored = restored?.features.some((name) => sameWord(name, entry.name));
      if (isRestored && entry.travelled === 'parametric') entry.reason = 'restored';
    }
    return exchange;
  };
  return withHistory(source, work, progress);
}
