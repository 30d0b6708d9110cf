/** `npm run bench -- [PART…]`: measures the speed targets, and exits with 1 if one is missed. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { InputError, messageOf } from '../../kernel/base/errors';
import { ROOT } from '../bundle-node';
import { runScript } from '../script';
import { benchAssembly } from './assembly';
import { benchBatch } from './batch';
import { benchCompare } from './compare';
import { benchKernel } from './kernel';
import { printTable, type Settings, type Verdict } from './measure';
import { benchRecognition } from './recognition';
import { benchScale } from './scale';
import { benchSessions } from './sessions';
import { benchStages } from './stages';
import { benchWindow } from './window';

type Part = (settings: Settings) => Promise<Verdict[]>;

const PARTS: Record<string, Part> = {
  compare: benchCompare,
  scale: benchScale,
  stages: benchStages,
  kernel: benchKernel,
  batch: benchBatch,
  recognition: benchRecognition,
  sessions: benchSessions,
  window: benchWindow,
  assembly: benchAssembly,
};

/** The parts that measure no pair but the standard ones. */
const NEED_DATA = ['scale', 'recognition', 'assembly'];

runScript(async () => {
  const program = new Command('npm run bench --')
    .addArgument(new Argument('[parts...]', 'what to measure; everything by default').choices(Object.keys(PARTS)))
    .option('--data <folder>', 'the folder that holds pairs/ and real/', join(ROOT, '../shared'))
    .option('--pair <folders...>', 'measure these pairs in place of the standard ones')
    .option(
      '--runs <count>',
      'take the median of this many runs',
      (text) => Math.max(1, Number.parseInt(text, 10) || 1),
      3,
    )
    .option('--no-freecad', 'leave FreeCAD out')
    .option('--baseline <cli.cjs>', 'also run this build on the large parts')
    .parse();
  const {
    data,
    pair = [],
    runs,
    freecad,
    baseline,
  } = program.opts<{ data: string; pair?: string[]; runs: number; freecad: boolean; baseline?: string }>();
  const hasData = existsSync(join(data, 'pairs'));
  const all = Object.keys(PARTS).filter((name) => hasData || !NEED_DATA.includes(name));
  const parts = program.args.length > 0 ? program.args : all;
  if (!hasData && pair.length === 0 && parts.some((name) => name !== 'kernel'))
    throw new InputError(`${data} holds no pairs. Give --data, or --pair with a folder that has before.* and after.*.`);

  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`,
  );
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-bench-'));
  const settings: Settings = {
    data: resolve(data),
    pairs: pair.map((path) => resolve(path)),
    runs,
    freecad,
    baseline: baseline && resolve(baseline),
    scratch,
  };
  const verdicts: Verdict[] = [];
  try {
    for (const name of parts) {
      try {
        verdicts.push(...(await PARTS[name](settings)));
      } catch (error) {
        // The other parts are still worth their minutes.
        console.error(`\nThe ${name} part failed: ${messageOf(error)}`);
        process.exitCode = 1;
      }
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  if (verdicts.length === 0) return;
  const isMet = ({ value, most }: Verdict): boolean => value <= most;
  printTable(
    'Targets',
    verdicts.map((verdict) => ({
      Work: verdict.work,
      Measured: verdict.value,
      'At most': verdict.most,
      Unit: verdict.unit,
      Met: isMet(verdict) ? 'yes' : 'NO',
    })),
  );
  if (!verdicts.every(isMet)) process.exitCode = 1;
});
