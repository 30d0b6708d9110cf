import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { baselineAfter } from '../assembly/baseline';
import { assemblyOfModel } from '../assembly/edits';
import { effectLines, isProblem } from '../assembly/effect-lines';
import { spelledAs } from '../assembly/file/document';
import { isModelPath, type Loader, type Opened, readAssembly } from '../assembly/file/read';
import { assemblyText } from '../assembly/file/write';
import { inferMates, withMates } from '../assembly/infer';
import { acceptCandidates } from '../assembly/repoint';
import { resultJson, summaryText } from '../assembly/report';
import { componentsNamed, pointAt, replaceComponents } from '../assembly/revise';
import { type Solved, solveAssembly } from '../assembly/solving';
import { exportAssembly } from '../assembly/step/save';
import { type End, PLACINGS, type Placing } from '../assembly/types';
import { InputError } from '../base/errors';
import { compareBreps } from '../compare/compare';
import { locateFile } from '../files/locate';
import { checkOutputs, type Output, writeOutputs } from '../files/write';
import type { Model } from '../model/brep/model';
import { inputPathsOf } from '../output/export/inputs';
import { loadModel } from '../read/load';
import { readSource } from '../read/source';
import { EXIT_NEEDS_REVIEW, print, printWarnings, STANDARD_OUTPUT } from './terminal';

interface Options {
  replace?: string[];
  point?: string[];
  accept?: boolean;
  infer: boolean;
  place?: Placing;
  json?: string;
  step?: string;
  save?: string;
  strict?: boolean;
}

interface Replacement {
  components: string[];
  path: string;
}

/** Neighbouring flags with one file are one replacement, so that copies of a part stay one product. */
function replacementsOf(flags: string[], assemblyPath: string): Replacement[] {
  const replacements: Replacement[] = [];
  for (const flag of flags) {
    const [, component, file] = /^\s*([^=]+?)\s*=\s*(\S.*?)\s*$/s.exec(flag) ?? [];
    if (!file) throw new InputError(`--replace takes component=FILE, and "${flag}" is not of that form.`);
    const path = existsSync(file) ? file : (locateFile(dirname(assemblyPath), file) ?? file);
    const last = replacements.at(-1);
    if (last?.path === path) last.components.push(component);
    else replacements.push({ components: [component], path });
  }
  return replacements;
}

function pointingOf(flag: string): [id: string, end: End, entity: string] {
  const [, id, end, entity] = /^(.+?)\.([ab])=(.+)$/s.exec(flag.trim()) ?? [];
  if (!entity)
    throw new InputError(`--point takes CONSTRAINT.END=ENTITY, such as c2.a=45, and "${flag}" is not of that form.`);
  return [id, end as End, entity];
}

async function open(path: string, loader: Loader, infer: boolean): Promise<Opened> {
  if (!isModelPath(path)) return readAssembly(path, loader);
  const model = await loader.load(path);
  const placed = assemblyOfModel(model);
  return {
    assembly: infer ? withMates(placed, inferMates(placed)) : placed,
    fixings: [],
    warnings: model.warnings,
    mistakes: [],
  };
}

function problemsOf({ assembly, outcomes }: Solved): string[] {
  return outcomes.flatMap(({ status, reason }, index) =>
    status === 'ok' ? [] : `${assembly.constraints[index].id} (${status}): ${reason}.`,
  );
}

async function assemble(path: string, options: Options): Promise<void> {
  const { json, step, save, place } = options;
  const replacements = replacementsOf(options.replace ?? [], path);
  const pointings = (options.point ?? []).map(pointingOf);
  const isFile = (output?: string): output is string => output !== undefined && output !== STANDARD_OUTPUT;
  if ([json, step, save].filter((output) => output === STANDARD_OUTPUT).length > 1)
    throw new InputError('Only one output can go to standard output.');
  // Only --save may write over the assembly file.
  await checkOutputs([json, step].filter(isFile), [path]);
  await checkOutputs(
    [json, step, save].filter(isFile),
    replacements.map((one) => one.path),
  );

  // Triangles find interference, and give an export the new centres of mass.
  const mesh = replacements.length > 0 || (step !== undefined && !isModelPath(path));
  const models: Model[] = [];
  const load = async (file: string): Promise<Model> => {
    const model = await loadModel(await readSource(file), { mesh, rendition: step !== undefined });
    models.push(model);
    return model;
  };
  const opened = await open(
    path,
    {
      load,
      // Only a saved assembly describes its references well enough to do without the old file.
      substitute: async ({ id, sha256 }) =>
        sha256 && replacements.find(({ components }) => components.some((given) => spelledAs(given, [id])))?.path,
    },
    options.infer,
  );
  if (opened.mistakes.length > 0) throw new InputError(opened.mistakes[0]);

  const warnings = new Set(opened.warnings);
  let solved = await solveAssembly(opened.assembly);
  let { assembly } = solved;
  const earlier = assembly.components;
  for (const replacement of replacements) {
    const ids = [...new Set(replacement.components.flatMap((given) => componentsNamed(assembly, given)))];
    const replaced = await replaceComponents(assembly, ids, await load(replacement.path), compareBreps, place);
    assembly = replaced.assembly;
    for (const remark of replaced.remarks) warnings.add(remark);
  }
  for (const pointing of pointings) assembly = pointAt(assembly, ...pointing);
  if (options.accept) assembly = acceptCandidates(assembly);
  const baseline = baselineAfter(undefined, earlier, assembly.components);
  if (assembly !== solved.assembly) solved = await solveAssembly(assembly);

  // Loaded only when it is needed, since it brings a geometry library with it.
  const effects = baseline && (await import('../assembly/effects')).effectsOf(baseline, solved.assembly.components);

  const exported = step ? exportAssembly(solved.assembly) : undefined;
  for (const warning of exported?.warnings ?? []) warnings.add(warning);

  const outputs: Output[] = [];
  if (json) outputs.push({ path: json, data: resultJson(solved, opened.fixings, [...warnings], effects) });
  if (step && exported) outputs.push({ path: step, data: exported.bytes });
  if (save) outputs.push({ path: save, data: assemblyText(solved.assembly, save) });
  await writeOutputs(
    outputs.filter((output) => isFile(output.path)),
    inputPathsOf(models),
  );
  for (const output of outputs) if (output.path === STANDARD_OUTPUT) process.stdout.write(output.data);
  const clashes = effects ? effectLines(effects, solved.assembly.components).filter(isProblem) : [];
  const problems = [...problemsOf(solved), ...clashes.map(({ text }) => `${text}.`)];
  if (outputs.length === 0) print(summaryText(solved, effects));
  printWarnings([...warnings, ...(outputs.length > 0 ? problems : [])]);
  if (options.strict && problems.length > 0) process.exitCode = EXIT_NEEDS_REVIEW;
}

export function addAssembleCommand(program: Command): void {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  program
    .command('assemble')
    .description('solve an assembly, with components replaced by new revisions')
    .argument('<assembly>', 'an assembly file (JSON), or a STEP assembly')
    .option(
      '--replace <part=file>',
      'put a new revision in the place of every instance of a part, or of one component (repeatable)',
      collect,
    )
    .option('--no-infer', 'infer no mates from how the parts of a STEP assembly sit')
    .option(
      '--point <constraint.end=entity>',
      're-point a reference at a record number, a name or "best" (repeatable)',
      collect,
    )
    .option('--accept', 'use the first candidate of every reference that still awaits review')
    .addOption(
      new Option(
        '--place <by>',
        "put a new revision where the old one's geometry stood, or by its file's origin",
      ).choices(PLACINGS),
    )
    .option('--json <file>', 'write the placements and the status of each constraint; "-" is standard output')
    .option('--step <file>', 'write the solved assembly as STEP, with product structure and IDs')
    .option('--save <file>', 'write the solved assembly as an assembly file')
    .option('--strict', 'exit with 1 unless every constraint is ok and a replacement made no new interference or gap')
    .action(assemble);
}
