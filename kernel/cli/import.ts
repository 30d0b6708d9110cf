import { basename } from 'node:path';
import type { Command } from 'commander';
import { checkOutputs, writeOutputs } from '../files/write';
import { readSource } from '../read/source';
import { BODY_OPTION } from './edited-model';
import { showProgress } from './progress';
import { print, printWarnings, STANDARD_OUTPUT } from './terminal';

interface Flags {
  body?: string;
  out?: string;
  json?: string;
}

async function run(path: string, { body, out, json }: Flags): Promise<void> {
  const reportPath = json === STANDARD_OUTPUT ? undefined : json;
  await checkOutputs([out ?? [], reportPath ?? []].flat(), [path]);
  const source = { ...(await readSource(path)), body };
  const { importDocument, macroNameFor } = await import('../history/freecad/import');
  const { importText } = await import('../history/freecad/report-text');
  const { outputsOf, reportOutput } = await import('../history/exchange/files');
  const result = await importDocument(source, out === undefined ? macroNameFor(source) : basename(out), showProgress);
  const outputs = out === undefined ? [] : outputsOf(result, out);
  const report = reportOutput(result.report, json ?? '');
  await writeOutputs([...outputs, ...(reportPath === undefined ? [] : [report])], [path]);
  printWarnings(result.report.warnings.map((warning) => `${source.name}: ${warning}`));
  if (json === STANDARD_OUTPUT) return void process.stdout.write(report.data);
  print(importText(result.report));
  const written = outputs.map((output) => output.path).reverse();
  print(out === undefined ? 'No macro is written without --out.' : `Wrote ${written.join(', ')}.`);
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('translate a body of a FreeCAD document into a macro')
    .argument('<document>', 'an .FCStd file')
    .option(...BODY_OPTION)
    .option('--out <file>', 'the macro to write; features that come as geometry go beside it')
    .option('--json <file>', 'write how each feature came in; "-" is standard output')
    .action(run);
}
