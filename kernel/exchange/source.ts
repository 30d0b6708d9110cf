/** The sending side: a history that has been replayed whole. */
import type { ModelSource } from '../brep/model';
import { InputError } from '../errors';
import type { Macro } from '../macro/types';
import type { FeatureChange } from '../occt/exchange/export-feature';
import type { Replayer } from '../occt/modelling/replay';
import { EMPTY_STATE, type ReplayState } from '../occt/modelling/state';
import { problemOf, type Step } from '../occt/modelling/step';
import type { ReportProgress } from '../progress';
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
  return after ? { before: run[0].before.solid, after, steps } : null;
}
