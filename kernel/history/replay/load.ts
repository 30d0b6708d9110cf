import { parse } from 'node:path';
import { InputError } from '../../base/errors';
import type { ReportProgress } from '../../base/progress';
import type { ModelSource } from '../../files/types';
import type { LoadOptions, Model } from '../../model/brep/model';
import { type Kernel, withKernel } from '../../occt/kernel';
import { scoped } from '../../occt/scope';
import { featuresOf } from '../macro/features';
import { nameOf } from '../macro/fields';
import type { FeatureProblem, Macro } from '../macro/types';
import { readMacro } from '../macro/xml';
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
  const stopped = problem ? [`${problem.message} The model is shown up to that feature.`] : [];
  return { ...model, source, warnings: [...stopped, ...steps.flatMap(notesOf), ...model.warnings] };
}

/** A feature that fails is an `InputError` or, with `partial`, a warning on the model as it stands before that feature. */
export async function loadMacroModel(
  source: ModelSource,
  options: LoadOptions,
  report?: ReportProgress,
  macro: Macro = readMacro(source),
): Promise<Model> {
  return withKernel(source.name, (oc) =>
    scoped((own) => {
      const { steps } = own(new Replayer(oc)).replay(featuresOf(macro), source.companions, report);
      const last = steps.at(-1);
      const problem = last && problemOf(last);
      const model = problem && !options.partial ? null : modelAfter(oc, steps, source, options);
      if (model) return model;
      throw new InputError(`${source.name}: ${problem ? problemText(macro, problem) : 'the macro makes no solid.'}`);
    }),
  );
}
