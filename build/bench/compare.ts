import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Timings } from '../../kernel/compare/review/comparison';
import { readSource } from '../../kernel/read/source';
import {
  type Cost,
  costOf,
  costOfCommand,
  filesOf,
  MANY_FACES,
  medianRun,
  pairsOf,
  printTable,
  type Settings,
  standardPair,
  type Verdict,
} from './measure';

const FREECAD = 'freecadcmd';
const OPEN_AND_MESH = `import os, resource, Part
for side in ("BEFORE", "AFTER"):
    Part.read(os.environ[side]).tessellate(0.1)
used = resource.getrusage(resource.RUSAGE_SELF)
print("COST", 1000 * (used.ru_utime + used.ru_stime), used.ru_maxrss / 1024, flush=True)
`;

interface Measured extends Cost, Timings {
  faces: number;
  freecad?: Cost;
}

async function freecadCost(folder: string, runs: number, scratch: string): Promise<Cost> {
  const script = join(scratch, 'open.py');
  writeFileSync(script, OPEN_AND_MESH);
  const env: NodeJS.ProcessEnv = {};
  for (const [side, path] of Object.entries(filesOf(folder))) {
    // Unpacked beforehand, since `Part.read` goes by the extension.
    const { bytes, format } = await readSource(path);
    const plain = join(scratch, `${side}.${format}`);
    writeFileSync(plain, bytes);
    env[side.toUpperCase()] = plain;
  }
  return medianRun(
    runs,
    () => costOf(FREECAD, [script], env),
    ({ wallMs }) => wallMs,
  );
}

async function measure(folder: string, { runs, scratch }: Settings, withFreecad: boolean): Promise<Measured> {
  const { before, after } = filesOf(folder);
  const output = join(scratch, 'matches.json');
  const run = (): Measured => {
    const cost = costOfCommand(['compare', before, after, '--json', output]);
    const { timings, inputs } = JSON.parse(readFileSync(output, 'utf8'));
    return { ...cost, ...timings, faces: inputs.before.entities.face };
  };
  const ours = medianRun(runs, run, ({ wallMs }) => wallMs);
  if (withFreecad) ours.freecad = await freecadCost(folder, ours.faces > MANY_FACES ? 1 : runs, scratch);
  return ours;
}

function verdictsOf(real: Measured, small: Measured, large: Measured): Verdict[] {
  const againstFreecad = (name: string, { wallMs, freecad }: Measured, most: number): Verdict[] =>
    freecad ? [{ work: `compare against FreeCAD, ${name}`, value: wallMs / freecad.wallMs, unit: '×', most }] : [];
  const matchShare = (name: string, { matchMs, loadMs }: Measured): Verdict => ({
    work: `matchMs against loadMs, ${name}`,
    value: (100 * matchMs) / loadMs,
    unit: '%',
    most: 15,
  });
  return [
    ...againstFreecad('real part', real, 2),
    ...againstFreecad('panel-10k', large, 0.4),
    { work: 'Peak memory, panel-10k', value: large.peakMb, unit: 'MB', most: 3000 },
    matchShare('real part', real),
    matchShare('panel-10k', large),
    { work: 'Time, panel-10k against panel-1k', value: large.wallMs / small.wallMs, unit: '×', most: 12 },
    { work: 'Memory, panel-10k against panel-1k', value: large.peakMb / small.peakMb, unit: '×', most: 12 },
  ];
}

async function benchWholeProcess(settings: Settings, withFreecad: boolean): Promise<Verdict[]> {
  const results = new Map<string, Measured>();
  for (const folder of pairsOf(settings)) results.set(folder, await measure(folder, settings, withFreecad));
  printTable(
    '`namesake compare --json`, whole process',
    [...results].map(([folder, { faces, wallMs, cpuMs, loadMs, matchMs, peakMb, freecad }]) => ({
      Pair: basename(folder),
      Faces: faces,
      'Wall ms': wallMs,
      'CPU ms': cpuMs,
      loadMs,
      matchMs,
      'Peak MB': peakMb,
      ...(freecad && {
        'FreeCAD wall ms': freecad.wallMs,
        'FreeCAD CPU ms': freecad.cpuMs,
        'FreeCAD MB': freecad.peakMb,
      }),
    })),
  );
  const [real, small, large] = (['real', 'small', 'large'] as const).map((which) =>
    results.get(standardPair(settings, which)),
  );
  return real && small && large ? verdictsOf(real, small, large) : [];
}

/** Whole `compare` processes, beside FreeCAD merely opening and meshing the same files. */
export function benchCompare(settings: Settings): Promise<Verdict[]> {
  const installed = !spawnSync(FREECAD, ['--version']).error;
  if (settings.freecad && !installed) console.log(`\n${FREECAD} is not installed, so its targets are not measured.`);
  return benchWholeProcess(settings, settings.freecad && installed);
}
