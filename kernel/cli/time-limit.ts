/** The kernel has no cancel hook and can loop for ever, so a command that runs too long is ended from outside. */
import { Worker } from 'node:worker_threads';
import { InvalidArgumentError, Option } from 'commander';
import { isWriting } from '../files/write';
import { EXIT_BAD_INPUT, printProblem } from './terminal';

/** Seconds. Far more than the largest model within the limits needs, so only a hang reaches it. */
export const DEFAULT_TIMEOUT = 1800;
/** Ms. A timer cannot be set for longer. */
const LONGEST_TIMER = 2 ** 31 - 1;
/** Ms. How long the watchdog leaves the main thread to notice the time by itself. */
const GRACE_MS = 500;

/**
 * No timer fires while the main thread is inside the kernel. Through the inspector, another thread can abandon the
 * call that blocks it, after which the overdue timer runs. The session is never opened to the network.
 */
const WATCHDOG = `setTimeout(() => {
  const session = new (require('node:inspector').Session)();
  session.connectToMainThread();
  session.post('Runtime.terminateExecution');
  session.disconnect();
}, require('node:worker_threads').workerData);`;

function seconds(text: string): number {
  const value = Number(text.replace(',', '.'));
  if (!(value > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return value;
}

export const timeoutOption = (): Option =>
  new Option('--timeout <seconds>', 'give up after this long').argParser(seconds).default(DEFAULT_TIMEOUT);

/** Ends the process after `limit` seconds, unless the function that it returns is called first. */
export function startTimeLimit(subject: string, limit: number): () => void {
  const ms = Math.min(1000 * limit, LONGEST_TIMER - GRACE_MS);
  const watchdog = new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: ms + GRACE_MS });
  const stop = (): void => {
    clearTimeout(timer);
    void watchdog.terminate();
  };
  const timer = setTimeout(() => {
    // The work is done by then, and stopping would leave old and new files mixed.
    if (isWriting()) return stop();
    printProblem(`${subject}: stopped after ${limit} s; --timeout allows more.`);
    process.exit(EXIT_BAD_INPUT);
  }, ms);
  return stop;
}
