/** Whole `compare --session` processes on every real pair, beside FreeCAD merely reading and meshing the same files. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { best } from '../../kernel/base/collections';
import type { Pair } from '../../kernel/base/pair';
import { freecadRunner, freecadVersion } from './freecad';
import { costOfKernelStart } from './kernel';
import {
  type Cost,
  costOfCompare,
  filesOf,
  median,
  medianCost,
  printTable,
  type Row,
  type Settings,
  type Verdict,
} from './measure';

/** Ms. A program that takes longer runs once, as its time varies little. */
const LONG_RUN_MS = 2500;
const IGES = /\.ige?s$/i;
/** Folders under `real/` that hold files which once took far too long. */
const AWKWARD = /^slow\/|^pmi\/twins\/nist-ftc-11$/;

interface Case {
  name: string;
  files: Pair<string>;
}

interface Measured extends Case {
  ours: Cost;
  freecad?: Cost;
}

/** Every folder under `real/` with a before and an after, and each single file of `real/slow` against itself. */
function realCases(data: string): Case[] {
  const root = join(data, 'real');
  const nameOf = (path: string): string => relative(root, path).split(sep).join('/');
  const pairs = readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(^|[\\/])before\.\w+$/.test(path))
    .map((path) => dirname(join(root, path)))
    .map((folder) => ({ name: nameOf(folder), files: filesOf(folder) }));
  const slow = join(root, 'slow');
  const singles = (existsSync(slow) ? readdirSync(slow) : [])
    .map((name) => join(slow, name))
    .filter((path) => statSync(path).isFile())
    .map((path) => ({ name: nameOf(path), files: { before: path, after: path } }));
  return [...pairs, ...singles].sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** The two programs take turns, so that both meet the same machine. */
async function measure(found: Case, { runs, scratch, freecad }: Settings): Promise<Measured> {
  const programs = [() => costOfCompare(found.files, scratch)];
  if (freecad) programs.push(await freecadRunner(found.files, scratch));
  const costs = programs.map((run) => [run()]);
  for (let round = 1; round < runs; round++)
    for (const [i, run] of programs.entries()) if (costs[i][0].wallMs < LONG_RUN_MS) costs[i].push(run());
  return { ...found, ours: medianCost(costs[0]), freecad: costs[1] && medianCost(costs[1]) };
}

const isIges = ({ files }: Case): boolean => IGES.test(files.before) || IGES.test(files.after);
const isPair = ({ files }: Case): boolean => files.before !== files.after;
const ratioOf = ({ ours, freecad }: Measured, key: keyof Cost = 'wallMs'): number =>
  ours[key] / (freecad?.[key] ?? Number.NaN);

function rowOf(measured: Measured): Row {
  const { name, ours, freecad } = measured;
  return {
    Pair: `\`${name}\``,
    Seconds: ours.wallMs / 1000,
    'CPU s': ours.cpuMs / 1000,
    'Peak MB': ours.peakMb,
    ...(freecad && { 'FreeCAD s': freecad.wallMs / 1000, Ratio: ratioOf(measured) }),
  };
}

function summaryOf(title: string, group: Measured[]): Row[] {
  const worst = best(group, ratioOf);
  if (!worst) return [];
  const middle = (key: keyof Cost): number => median(group.map((measured) => ratioOf(measured, key)));
  const worstText = `${ratioOf(worst).toFixed(2)} (\`${worst.name}\`)`;
  return [
    {
      Files: title,
      Count: group.length,
      Median: middle('wallMs'),
      Worst: worstText,
      'Median by CPU time': middle('cpuMs'),
    },
  ];
}

function verdictsOf(results: Measured[], kernelStartMs: number): Verdict[] {
  const pairs = results.filter(isPair);
  const step = results.filter((measured) => !isIges(measured));
  const awkward = step.filter(({ name }) => AWKWARD.test(name));
  const worst = (
    work: string,
    group: Measured[],
    measure: (one: Measured) => number,
    most: number,
    unit = '×',
  ): Verdict[] => (group.length > 0 ? [{ work, value: Math.max(...group.map(measure)), unit, most }] : []);
  const lessStart = ({ ours, freecad }: Measured): number =>
    (ours.wallMs - kernelStartMs) / (freecad?.wallMs ?? Number.NaN);
  return [
    {
      work: 'Real pairs against FreeCAD, median',
      value: median(pairs.map((one) => ratioOf(one))),
      unit: '×',
      most: 0.9,
    },
    ...worst('Real STEP pairs against FreeCAD, worst', step.filter(isPair), (one) => ratioOf(one), 2),
    ...worst('Awkward STEP files against FreeCAD, worst', awkward, (one) => ratioOf(one), 2),
    ...worst('Peak memory on awkward STEP files, worst', awkward, ({ ours }) => ours.peakMb, 500, 'MB'),
    ...worst("IGES against FreeCAD, less the kernel's start, worst", results.filter(isIges), lessStart, 4),
  ];
}

export async function benchCompare(settings: Settings): Promise<Verdict[]> {
  const peer = settings.freecad ? `, and ${freecadVersion()} reading and meshing both files` : '';
  const given = settings.pairs.map((folder) => ({ name: relative('.', folder), files: filesOf(folder) }));
  const results: Measured[] = [];
  for (const found of given.length > 0 ? given : realCases(settings.data)) results.push(await measure(found, settings));
  printTable(`\`namesake compare --session\`${peer}`, results.map(rowOf));
  if (!settings.freecad) return [];
  const pairs = results.filter(isPair);
  printTable("Time as a multiple of FreeCAD's", [
    ...summaryOf('All pairs', pairs),
    ...summaryOf(
      'Pairs of STEP files',
      pairs.filter((measured) => !isIges(measured)),
    ),
    ...summaryOf(
      'Awkward STEP files',
      results.filter((measured) => !isIges(measured) && AWKWARD.test(measured.name)),
    ),
    ...summaryOf('With an IGES file', results.filter(isIges)),
  ]);
  const kernelStartMs = costOfKernelStart(settings.runs).wallMs;
  console.log(`\nA process that only starts the kernel takes ${(kernelStartMs / 1000).toFixed(2)} s.`);
  return verdictsOf(results, kernelStartMs);
}
