import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../kernel/base/errors';
import { mapPair, type Pair } from '../../kernel/base/pair';
import { DIST } from '../bundle-node';

export interface Settings {
  /** Holds `pairs/` and `real/`. */
  data: string;
  /** Pair folders given on the command line, in place of the standard ones. */
  pairs: string[];
  runs: number;
  freecad: boolean;
  /** The `cli.cjs` of another build. */
  baseline?: string;
  scratch: string;
}

/** One of the product's speed targets, as measured in this run. */
export interface Verdict {
  work: string;
  value: number;
  unit: string;
  most: number;
}

export interface Cost {
  wallMs: number;
  cpuMs: number;
  peakMb: number;
}

const STANDARD_PAIRS = {
  real: 'real/revisions/prusa-mini-z-bottom',
  small: 'pairs/scale/panel-1k',
  large: 'pairs/scale/panel-10k',
};

export const standardPair = ({ data }: Settings, which: keyof typeof STANDARD_PAIRS): string =>
  join(data, STANDARD_PAIRS[which]);

export function pairsOf(settings: Settings): string[] {
  if (settings.pairs.length > 0) return settings.pairs;
  return (['real', 'small', 'large'] as const).map((which) => standardPair(settings, which));
}

/** For the parts that start the app. */
export const workbenchPairs = (settings: Settings): string[] =>
  settings.pairs.length > 0 ? settings.pairs : [standardPair(settings, 'real'), standardPair(settings, 'large')];

export function filesOf(folder: string): Pair<string> {
  return mapPair((side) => {
    const name = readdirSync(folder).find((file) => file.startsWith(`${side}.`));
    if (!name) throw new InputError(`${folder} holds no ${side}.* file.`);
    return join(folder, name);
  });
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The run whose wall time is the median. */
export const medianCost = (costs: readonly Cost[]): Cost =>
  [...costs].sort((a, b) => a.wallMs - b.wallMs)[costs.length >> 1];

/** Runs a program that prints `COST cpuMs peakMb` as it ends. */
export function costOf(program: string, words: string[], env: NodeJS.ProcessEnv = {}): Cost {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(program, words, { encoding: 'utf8', env: { ...process.env, ...env } });
  const wallMs = performance.now() - start;
  const [, cpuMs, peakMb] = /COST (\S+) (\S+)/.exec(stdout ?? '')?.map(Number) ?? [];
  if (cpuMs === undefined) throw new Error(`${program} failed: ${stderr}`);
  return { wallMs, cpuMs, peakMb };
}

const REPORT_COST = `process.on('exit', (code) => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  if (code === 0) console.log('COST', (userCPUTime + systemCPUTime) / 1000, maxRSS / 1024);
});`;

/** The cost of a whole Node process that runs `script`, which finds `words` in `process.argv` from index 1. */
export const costOfScript = (script: string, words: string[] = []): Cost =>
  costOf(process.execPath, ['-e', `${REPORT_COST}\n${script}`, '--', ...words], {
    // Node would parse these as it starts, which takes longer than its own start. Nothing here uses the network.
    NODE_EXTRA_CA_CERTS: undefined,
  });

/** The cost of a whole `namesake` process. */
export const costOfCommand = (words: string[], bin: string = join(DIST, 'cli.cjs')): Cost =>
  costOfScript('process.execArgv.length = 0; require(process.argv[1]);', [bin, ...words]);

/** The cost of `compare --session` into a new file. */
export function costOfCompare({ before, after }: Pair<string>, scratch: string, bin?: string): Cost {
  const session = join(scratch, 'review.namesake');
  rmSync(session, { force: true });
  return costOfCommand(['compare', before, after, '--session', session], bin);
}

export function timed<T>(work: () => T): { result: T; ms: number } {
  const start = performance.now();
  return { result: work(), ms: performance.now() - start };
}

export type Row = Record<string, string | number>;

/** As Markdown, ready for the docs. Numbers are rounded to three digits, or to whole ones. */
export function printTable(title: string, rows: Row[]): void {
  const cell = (value: string | number): string =>
    typeof value === 'string'
      ? value
      : Number(value >= 100 ? value.toFixed(0) : value.toPrecision(3)).toLocaleString('en');
  const columns = Object.keys(rows[0]);
  const lines = [
    columns,
    columns.map(() => '---'),
    ...rows.map((row) => columns.map((column) => cell(row[column] ?? ''))),
  ];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}
