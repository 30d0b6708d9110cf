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
import { addCompareOptions, type CompareFlags, matchOptionsOf, wantsVerdict } from './compare-options';
import { EXIT_BAD_INPUT, EXIT_NEEDS_REVIEW, print, printProblem, printWarnings } from './terminal';

interface Flags extends CompareFlags {
  out: string;
  jobs?: number;
  timeout: number;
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
  const task = {
    paths: pair.paths(),
    output,
    options: matchOptionsOf(flags),
    measure: wantsVerdict(flags),
    body: flags.body,
  };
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
  const tally = { done: 0, failed: 0, doubtful: 0, incomplete: 0, equal: 0 };
  const progress = (pair: BatchPair): string => `[${++tally.done}/${pairs.length}] ${pair.name}`;
  const queue = pairs.values();
  const work = async (pool: WorkerPool): Promise<void> => {
    for (const pair of queue) {
      const output = join(flags.out, `${pair.name}.json`);
      try {
        const { faces, openQuestions, unreadFaces, verdict, warnings } = await runPair(pool, pair, output, flags);
        const counts = `${faces.before} → ${faces.after} faces, ${counted(openQuestions, 'open question')}`;
        print(`${progress(pair)}: ${counts}${verdict ? `. ${verdict.headline}` : ''}`);
        printWarnings(warnings.map((warning) => `${pair.name}: ${warning}`));
        if (openQuestions > 0) tally.doubtful++;
        if (unreadFaces > 0) tally.incomplete++;
        if (verdict?.equal) tally.equal++;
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
  const { done, failed, doubtful, incomplete, equal } = tally;
  const verdicts = wantsVerdict(flags) ? `${equal} equal, ` : '';
  print(
    `${counted(done - failed, 'pair')} compared into ${flags.out}: ${verdicts}${doubtful} to review, ${failed} failed.`,
  );
  if (failed > 0) process.exitCode = EXIT_BAD_INPUT;
  else if ((flags.strict && doubtful + incomplete > 0) || (flags.expectEqual && equal < done))
    process.exitCode = EXIT_NEEDS_REVIEW;
}

export function addBatchCommand(program: Command): void {
  const command = program
    .command('batch')
    .description('compare the before.* and after.* of each subfolder, on every core')
    .argument('<dir>', 'a folder with one subfolder for each pair')
    .requiredOption('--out <folder>', 'where each <subfolder>.json is written')
    .option('--jobs <count>', 'pairs at a time (default: one for each core)', wholeNumber)
    .option('--timeout <seconds>', 'give up on a pair after this long', wholeNumber, DEFAULT_TIMEOUT);
  addCompareOptions(command).action(batch);
}
