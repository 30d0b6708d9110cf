import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { recognise } from '../compare/recognition/recognise';
import { featuresReport, featuresText, type Recognised } from '../compare/recognition/report';
import { checkOutputs, writeOutputs } from '../files/write';
import { inputPathsOf } from '../output/export/inputs';
import { reportJson } from '../output/report/json';
import { loadModel } from '../read/load';
import { readSource } from '../read/source';
import { print, printable, printWarnings, STANDARD_OUTPUT } from './terminal';

interface Flags {
  json?: string;
  txt?: string;
}

async function recogniseFile(path: string): Promise<Recognised> {
  const started = performance.now();
  const model = await loadModel(await readSource(path), { mesh: false, rendition: false });
  const loaded = performance.now();
  const recognition = recognise(model.brep);
  return { model, recognition, timings: { loadMs: loaded - started, recogniseMs: performance.now() - loaded } };
}

async function run(path: string, { json, txt }: Flags): Promise<void> {
  if (json === STANDARD_OUTPUT && txt === STANDARD_OUTPUT) {
    throw new InputError('Only one output can go to standard output.');
  }
  const isFile = (target: string | undefined): target is string => target !== undefined && target !== STANDARD_OUTPUT;
  await checkOutputs([json, txt].filter(isFile), [path]);
  const recognised = await recogniseFile(path);
  const { model } = recognised;
  printWarnings(model.warnings);
  if (model.brep.edges.every((edge) => edge.faces.length < 2)) {
    printWarnings([`no two faces of ${model.source.name} share an edge, so it can have no features.`]);
  }
  const outputs = [
    ...(json === undefined ? [] : [{ path: json, data: reportJson(featuresReport(recognised)) }]),
    ...(txt === undefined ? [] : [{ path: txt, data: `${printable(featuresText(recognised))}\n` }]),
  ];
  await writeOutputs(
    outputs.filter((output) => isFile(output.path)),
    [path, ...inputPathsOf([model])],
  );
  for (const output of outputs) if (!isFile(output.path)) process.stdout.write(output.data);
  if (outputs.length === 0) print(featuresText(recognised));
}

export function addRecogniseCommand(program: Command): void {
  program
    .command('recognise')
    .alias('recognize')
    .description('list the design and machining features of a model')
    .argument('<model>', 'STEP, IGES, BREP or macro')
    .option('--json <file>', 'write the features as JSON; "-" is standard output')
    .option('--txt <file>', 'write the list that is otherwise printed')
    .action(run);
}
