/** The sending side: a history that has been replayed whole. */

import { InputError } from '../../base/errors';
import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import type { Macro } from '../macro/types';
import type { Replayer } from '../replay/replay';
import { EMPTY_STATE, type ReplayState } from '../replay/state';
import { problemOf, type Step } from '../replay/step';
import type { FeatureChange } from './export-feature';
import { type Entry, entriesOf } from './history';

export interface MacroInput extends Pick<ModelSource, 'name' | 'companions'> {
  macro: Macro;
}

export interface BuiltEntry extends Entry {
  before: ReplayState;
  step: Step;
}

export interface SourceHistory extends MacroInput {
  entries: BuiltEntry[];
  final: ReplayState;
}

/** Its shapes last as long as the replayer's steps do. */
export function replaySource(replayer: Replayer, input: MacroInput, report?: ReportProgress): SourceHistory {
  const entries = entriesOf(input.macro);
  const { steps } = replayer.replay(
    entries.map(({ feature }) => feature),
    input.companions,
    report,
  );
  const last = steps.at(-1);
  const problem = last && problemOf(last);
  if (problem) throw new InputError(`${input.name}: ${problem.message}`);
  if (!last?.state.solid) throw new InputError(`${input.name}: the macro makes no solid.`);
  return {
    ...input,
    entries: entries.map((entry, index) =>
      Object.assign(entry, { before: steps[index - 1]?.state ?? EMPTY_STATE, step: steps[index] }),
    ),
    final: last.state,
  };
}

/** Null when none of the features is built. */
export function changeOf(run: readonly BuiltEntry[]): FeatureChange | null {
  const steps = run.map(({ step }) => step).filter(({ status }) => status === 'built');
  const after = steps.at(-1)?.state.solid;
  const byTools = steps.every(({ state }) => state.objects.at(-1)?.operations?.every((each) => 'tools' in each));
  return after ? { before: run[0].before.solid, after, byTools } : null;
}
