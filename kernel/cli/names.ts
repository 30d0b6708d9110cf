import type { Command } from 'commander';
import { checkOutputs, writeOutput } from '../files/write';
import { inputPathsOf } from '../output/export/inputs';
import { reportJson } from '../output/report/json';
import { namesReport, namesText } from '../output/report/names';
import { type EditFlags, loadEdited, withEditOptions } from './edited-model';
import { print, STANDARD_OUTPUT } from './terminal';

async function run(path: string, { json, ...edits }: EditFlags & { json?: string }): Promise<void> {
  if (json !== undefined && json !== STANDARD_OUTPUT) await checkOutputs([json], [path]);
  const model = await loadEdited(path, edits, false);
  if (json === undefined) print(namesText(model));
  else if (json === STANDARD_OUTPUT) process.stdout.write(reportJson(namesReport(model)));
  else await writeOutput(json, reportJson(namesReport(model)), inputPathsOf([model]));
}

export function addNamesCommand(program: Command): void {
  withEditOptions(program.command('names'))
    .description("list a model's faces, edges and vertices with their persistent names")
    .argument('<model>', 'a macro, a FreeCAD document, or a STEP, IGES or BREP file')
    .option('--json <file>', 'write the names as JSON; "-" is standard output')
    .action(run);
}
