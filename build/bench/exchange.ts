/**
 * Sends every feature of every macro as geometry, by each method in turn, then opens what was written and compares it
 * with the source. Usage: exchange.ts [--only LABEL,…] [--together] [FOLDER…]; the samples when no folder is given.
 * `--together` sends all features but the first in one exchange, each by itself, which is several times quicker.
 * Fails if a result is off, or if delta faces falls back too often.
 */
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { withHistory } from '../../kernel/history/exchange/exchange';
import { runFlow } from '../../kernel/history/exchange/flow';
import { type BuiltEntry, changeOf, replaySource, type SourceHistory } from '../../kernel/history/exchange/source';
import type { Exchange, FeatureReport } from '../../kernel/history/exchange/types';
import { attemptText, deviationText, sizeText } from '../../kernel/history/exchange/wording';
import type { Method } from '../../kernel/history/geometry-command/methods';
import { MAX_DEVIATION } from '../../kernel/history/geometry-command/verification';
import { parseMacro, writeMacro } from '../../kernel/history/macro/xml';
import { namedEntities } from '../../kernel/history/replay/names';
import { Replayer } from '../../kernel/history/replay/replay';
import { volumeOf } from '../../kernel/history/solids/measure';
import { isValid, type NamedSolid, type Workspace } from '../../kernel/history/solids/shapes';
import { scoped } from '../../kernel/occt/scope';
import { readSource } from '../../kernel/read/source';
import { ROOT } from '../bundle-node';
import { runScript } from '../script';

const VARIANTS: Record<string, { method: Method; minimal: boolean }> = {
  faces: { method: 'faces', minimal: false },
  minimal: { method: 'faces', minimal: true },
  boundary: { method: 'boundary', minimal: false },
  solids: { method: 'solids', minimal: false },
  full: { method: 'full', minimal: false },
};
/** Of the features that are not first in their history. */
const LEAST_SUCCESS_OF_FACES = 0.9;

interface Trial {
  variant: string;
  isFirst: boolean;
  report: FeatureReport;
  /** To export, import and verify the feature. */
  cpuMs: number;
  /** Relative; infinite for an invalid solid. */
  volumeError: number;
  keepsNames: boolean;
}

function namesOf(space: Workspace, solid: NamedSolid): string {
  const entities = (['face', 'edge', 'vertex'] as const).flatMap((kind) => namedEntities(space, solid, kind));
  return entities
    .map(({ name }) => name)
    .sort()
    .join('\n');
}

function reopen(
  space: Workspace,
  replayer: Replayer,
  { macro, files }: Exchange,
  source: SourceHistory,
): Pick<Trial, 'volumeError' | 'keepsNames'> {
  const written = { name: 'out.xml', macro: parseMacro(writeMacro(macro), 'out.xml'), companions: files };
  const [found, expected] = [replaySource(replayer, written), source].map(({ final }) => final.solid as NamedSolid);
  const error = Math.abs(volumeOf(space, found.shape) / volumeOf(space, expected.shape) - 1);
  return {
    volumeError: isValid(space, found.shape) ? error : Infinity,
    keepsNames: namesOf(space, found) === namesOf(space, expected),
  };
}

/** One exchange, in which each of `hidden` travels as geometry of its own. */
function trialsOf(
  space: Workspace,
  replayer: Replayer,
  source: SourceHistory,
  variant: string,
  hidden: BuiltEntry[],
): Trial[] {
  const started: number[] = [];
  const clock = (): void => void started.push(process.cpuUsage().user / 1000);
  const options = { ...VARIANTS[variant], hide: hidden.map(({ feature }) => feature.name), profile: null };
  const exchange = runFlow(space.oc, source, options, 'out.xml', clock);
  clock();
  const outcome = reopen(space, replayer, exchange, source);
  return hidden.map((entry) => {
    const place = source.entries.indexOf(entry);
    return {
      variant,
      isFirst: !entry.before.solid,
      cpuMs: started[place + 1] - started[place],
      report: exchange.report.features.find(({ name }) => name === entry.feature.name) as FeatureReport,
      ...outcome,
    };
  });
}

async function trialsOfMacro(path: string, variants: string[], together: boolean): Promise<Trial[]> {
  const trials = await withHistory(await readSource(path), ({ oc, own }, source) => {
    const replayer = own(new Replayer(oc));
    const features = source.entries.filter((entry) => entry.isSolid && changeOf([entry]));
    const groups = together ? [features.slice(1)] : features.map((entry) => [entry]);
    return groups.flatMap((hidden) =>
      variants.flatMap((variant) => scoped((own) => trialsOf({ oc, own }, replayer, source, variant, hidden))),
    );
  });
  console.log(relative('', path));
  for (const { variant, isFirst, report, keepsNames, volumeError } of trials) {
    const notes = [
      ...(isFirst ? [] : report.attempts.map(attemptText)),
      ...(keepsNames ? [] : ['edges or vertices differ']),
      ...(volumeError <= MAX_DEVIATION ? [] : [`the volume is off by ${volumeError}`]),
    ];
    for (const note of notes) console.log(`  ${report.name} (${variant}): ${note}`);
  }
  return trials;
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;
const succeeded = (trials: Trial[]): Trial[] => trials.filter(({ report }) => report.attempts.length === 0);

function rowOf(variant: string, trials: Trial[]): string {
  const later = trials.filter(({ isFirst }) => !isFirst);
  const geometry = succeeded(later).flatMap(({ report }) => report.geometry ?? []);
  const cells = [
    variant,
    `${geometry.length} of ${later.length}`,
    `${trials.filter(({ volumeError }) => volumeError <= MAX_DEVIATION).length} of ${trials.length}`,
    deviationText(Math.max(...trials.map(({ volumeError }) => volumeError))),
    `${trials.filter(({ keepsNames }) => keepsNames).length} of ${trials.length}`,
    sizeText(median(geometry.map(({ bytes }) => bytes))),
    `${Math.round(median(succeeded(later).map(({ cpuMs }) => cpuMs)))} ms`,
  ];
  return `| ${cells.join(' | ')} |`;
}

runScript(async () => {
  const { values, positionals } = parseArgs({
    options: { only: { type: 'string' }, together: { type: 'boolean' } },
    allowPositionals: true,
  });
  const variants = values.only?.split(',') ?? Object.keys(VARIANTS);
  const paths = (positionals.length > 0 ? positionals : [join(ROOT, 'samples')]).flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.xml'))
      .sort()
      .map((name) => join(folder, name)),
  );
  const trials: Trial[] = [];
  for (const path of paths) trials.push(...(await trialsOfMacro(path, variants, !!values.together)));
  const of = (variant: string): Trial[] => trials.filter((trial) => trial.variant === variant);
  console.log(`\n${paths.length} macros\n`);
  console.log(
    '| Method | No fallback | Valid result | Worst volume | All names kept | Median size | Median CPU time |',
  );
  console.log('|---|---|---|---|---|---|---|');
  for (const variant of variants) console.log(rowOf(variant, of(variant)));
  const faces = of('faces').filter(({ isFirst }) => !isFirst);
  const isOff = trials.length === 0 || trials.some(({ volumeError }) => !(volumeError <= MAX_DEVIATION));
  if (isOff || succeeded(faces).length < LEAST_SUCCESS_OF_FACES * faces.length) process.exitCode = 1;
});
