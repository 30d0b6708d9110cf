import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { CancelledError, InputError, messageOf } from '../base/errors';
import { counted } from '../base/wording';
import type { PairOutcome } from '../worker/jobs/model';
import { type WorkerPool, withPool } from '../worker/pool';
import { type BatchPair, findPairs } from './batch-pairs';
import { EXIT_BAD_INPUT, EXIT_NEEDS_REVIEW, print, printProblem, printWarnings } from './terminal';

interface Flags {
  out: string;
  jobs?: number;
  timeout: number;
  strict?: boolean;
  align: boolean;
}

/** Seconds. Far more than the largest model within the limits needs, so only a hang reaches it. */
const DEFAULT_TIMEOUT = 1800;
/** Milliseconds. A timer cannot be set for longer. */
const LONGEST_TIMER = 2 ** 31 - 1;

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

async function runPair(pool: WorkerPool, pair: BatchPair, output: string, flags: Flags): Promise<PairOutcome> {
  const task = { paths: pair.paths(), output, options: { align: flags.align } };
  const signal = AbortSignal.timeout(Math.min(1000 * flags.timeout, LONGEST_TIMER));
  return pool.run('comparePair', task, { signal }).catch((error: unknown) => {
    throw error instanceof CancelledError
      ? new Error(`stopped after ${flags.timeout} s; --timeout allows more.`)
      : error;
  });
}

async function batch(directory: string, flags: Flags): Promise<void> {
  const pairs = await findPairs(directory);
  await mkdir(flags.out, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      `Cannot make the folder ${flags.out}: ${error.code === 'EEXIST' ? 'it is a file' : error.message}.`,
    );
  });
  const tally = { done: 0, failed: 0, doubtful: 0 };
  const progress = (pair: BatchPair): string => `[${++tally.done}/${pairs.length}] ${pair.name}`;
  const queue = pairs.values();
  const work = async (pool: WorkerPool): Promise<void> => {
    for (const pair of queue) {
      const output = join(flags.out, `${pair.name}.json`);
      try {
        const { faces, openQuestions, warnings } = await runPair(pool, pair, output, flags);
        print(`${progress(pair)}: ${faces.before} → ${faces.after} faces, ${counted(openQuestions, 'open question')}`);
        printWarnings(warnings.map((warning) => `${pair.name}: ${warning}`));
        if (openQuestions > 0) tally.doubtful++;
      } catch (error) {
        tally.failed++;
        print(`${progress(pair)}: failed`);
        printProblem(
          `${pair.name}: ${messageOf(error)}${existsSync(output) ? ` ${output} is from an earlier run.` : ''}`,
        );
      }
    }
  };
  const size = Math.min(flags.jobs ?? availableParallelism(), pairs.length);
  await withPool({ size }, (pool) => Promise.all(Array.from({ length: size }, () => work(pool))));
  const { done, failed, doubtful } = tally;
  print(`${counted(done - failed, 'pair')} compared into ${flags.out}: ${doubtful} to review, ${failed} failed.`);
  if (failed > 0) process.exitCode = EXIT_BAD_INPUT;
  else if (flags.strict && doubtful > 0) process.exitCode = EXIT_NEEDS_REVIEW;
}

export function addBatchCommand(program: Command): void {
  program
    .command('batch')
    .description('compare the before.* and after.* of each subfolder, on every core')
    .argument('<dir>', 'a folder with one subfolder for each pair')
    .requiredOption('--out <folder>', 'where each <subfolder>.json is written')
    .option('--jobs <count>', 'pairs at a time (default: one for each core)', wholeNumber)
    .option('--timeout <seconds>', 'give up on a pair after this long', wholeNumber, DEFAULT_TIMEOUT)
    .option('--strict', 'exit with 1 when a match awaits review')
    .option('--no-align', 'compare the models where they stand')
    .action(batch);
}
