import { parse } from 'node:path';
import type { LoadOptions, Model, ModelSource } from '../brep/model';
import { InputError } from '../errors';
import { withKernel } from '../occt/kernel';
import { modelOfSolid, Replayer } from '../occt/modelling/replay';
import { notesOf, problemOf } from '../occt/modelling/step';
import { scoped } from '../occt/scope';
import type { ReportProgress } from '../progress';
import { featuresOf } from './features';
import { nameOf } from './fields';
import type { FeatureProblem, Macro } from './types';
import { readMacro } from './xml';

/** The problem, and for an open reference the candidates and how to pick one. */
function problemText(macro: Macro, { message, reference }: FeatureProblem): string {
  if (!reference || reference.selection.command === null || reference.candidates.length === 0) return message;
  const selection = nameOf(macro.children[reference.selection.command]);
  const candidates = reference.candidates.map((name) => `\n  ${name}`).join('');
  return `${message} Pick one in the History tab, or with --set "${selection}.entity=NAME", from:${candidates}`;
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
      const [solid, problem] = [last?.state.solid, last && problemOf(last)];
      if (problem && !(solid && options.partial))
        throw new InputError(`${source.name}: ${problemText(macro, problem)}`);
      if (!solid) throw new InputError(`${source.name}: the macro makes no solid.`);
      const model = modelOfSolid(oc, solid, options, parse(source.name).name);
      const stopped = problem ? [`${problem.message} The model is shown up to that feature.`] : [];
      return { ...model, source, warnings: [...stopped, ...steps.flatMap(notesOf), ...model.warnings] };
    }),
  );
}
