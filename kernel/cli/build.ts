import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { checkOutputs, writeOutput } from '../files/write';
import { namedStep } from '../history/replay/named-step';
import { inputPathsOf } from '../output/export/inputs';
import { modelSummary } from '../output/report/names';
import { type EditFlags, loadEdited, withEditOptions } from './edited-model';
import { print, STANDARD_OUTPUT } from './terminal';

async function run(path: string, { step, ...edits }: EditFlags & { step?: string }): Promise<void> {
  if (step !== undefined && step !== STANDARD_OUTPUT) await checkOutputs([step], [path]);
  const model = await loadEdited(path, edits, step !== undefined);
  if (model.brep.names !== 'history')
    throw new InputError(`${model.source.name}: build needs a macro, and this file has no history.`);
  if (step === STANDARD_OUTPUT) return void process.stdout.write(namedStep(model));
  if (step !== undefined) await writeOutput(step, namedStep(model), inputPathsOf([model]));
  print(modelSummary(model));
}

export function addBuildCommand(program: Command): void {
  withEditOptions(program.command('build'))
    .description('replay a macro and write it as STEP, with its persistent names as the IDs')
    .argument('<macro>', 'a macro in the neutral XML format, or a FreeCAD document')
    .option('--step <file>', 'write the solid as STEP; "-" is standard output')
    .action(run);
}
