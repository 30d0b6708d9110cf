import { parse } from 'node:path';
import { InputError } from '../../base/errors';
import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import type { LoadOptions, Model } from '../../model/brep/model';
import { type Kernel, withKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import { featuresOf } from '../macro/features';
import { nameOf } from '../macro/fields';
import { mayNeedPins, withPins } from '../macro/pins';
import type { FeatureProblem, Macro } from '../macro/types';
import { readMacro } from '../macro/xml';
import type { Workspace } from '../solids/shapes';
import { pinsOf } from './pins';
import { OTHER_ORDER } from './references';
import { modelOfSolid, Replayer } from './replay';
import { notesOf, problemOf, type Step } from './step';

/** The problem, and for an open reference the candidates and how to pick one. */
function problemText(macro: Macro, { message, reference }: FeatureProblem): string {
  if (!reference || reference.selection.command === null || reference.candidates.length === 0) return message;
  const selection = nameOf(macro.children[reference.selection.command]);
  const candidates = reference.candidates.map((name) => `\n  ${name}`).join('');
  return `${message} Pick one in the History tab, or with --set "${selection}.entity=NAME", from:${candidates}`;
}

/** The model that the steps leave, with what the user should know of them; null when they make no solid. */
export function modelAfter(
  oc: Kernel,
  steps: readonly Step[],
  source: ModelSource,
  options: LoadOptions,
): Model | null {
  const last = steps.at(-1);
  if (!last?.state.solid) return null;
  const model = modelOfSolid(oc, last.state.solid, options, parse(source.name).name);
  const problem = problemOf(last);
  // What the later features would have made is unknown, so the model is never equal to another.
  if (problem) model.brep.unreadFaces = 1;
  const stopped = problem ? [`${problem.message} The model is shown up to that feature.`] : [];
  return { ...model, source, warnings: [...stopped, ...steps.flatMap(notesOf), ...model.warnings] };
}

/** Replays `edited`, with the pins that a replay of `original` finds. What that says of references still holds. */
function replayEdited(space: Workspace, replay: (macro: Macro) => Step[], original: Macro, edited: Macro): Step[] {
  if (edited === original || !mayNeedPins(original)) return replay(edited);
  const steps = replay(original);
  const doubts = steps.map(({ notes }) => notes.filter((note) => note.includes(OTHER_ORDER)));
  return replay(withPins(edited, original, pinsOf(space, original.children, steps))).map((step, index) => ({
    ...step,
    notes: [...new Set([...step.notes, ...(doubts[index] ?? [])])],
  }));
}

/**
 * A feature that fails is an `InputError` or, with `partial`, a warning on the model as it stands before that feature.
 * `edited` is built in place of the source's macro, of which it is an edit.
 */
export async function loadMacroModel(
  source: ModelSource,
  options: LoadOptions,
  report?: ReportProgress,
  edited?: Macro,
): Promise<Model> {
  const original = readMacro(source);
  const macro = edited ?? original;
  return withKernel(source.name, (oc) =>
    scoped((own) => {
      const replayer = own(new Replayer(oc));
      const replay = (each: Macro): Step[] => replayer.replay(featuresOf(each), source.companions, report).steps;
      const steps = replayEdited({ oc, own }, replay, original, macro);
      const last = steps.at(-1);
      const problem = last && problemOf(last);
      const model = problem && !options.partial ? null : modelAfter(oc, steps, source, options);
      if (model) return model;
      throw new InputError(`${source.name}: ${problem ? problemText(macro, problem) : 'the macro makes no solid.'}`);
    }),
  );
}
