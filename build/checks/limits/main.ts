/**
 * Tries the stated limits at their value and just above: `npx tsx build/checks/limits/main.ts [--app] [CASE...]`.
 * `--size N` tries one size, and `--above` only the refusals. Build first.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError } from '../../../kernel/base/errors';
import { LIMITS } from '../../../kernel/base/limits';
import { runScript } from '../../script';
import { CASES, type LimitCase } from './inputs';
import { inApp, onCommandLine, type Trial } from './trials';

function holds({ limit, refusal, faulty }: LimitCase, size: number, { outcome, message }: Trial): boolean {
  if (size > LIMITS[limit]) return outcome === 'refused' && refusal.test(message);
  return outcome === 'done' || (outcome === 'refused' && faulty === true);
}

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { app: { type: 'boolean' }, above: { type: 'boolean' }, size: { type: 'string' } },
  });
  for (const name of positionals.length > 0 ? positionals : Object.keys(CASES)) {
    const tried = CASES[name];
    if (!tried) throw new InputError(`The cases are ${Object.keys(CASES).join(', ')}.`);
    const limit = LIMITS[tried.limit];
    for (const size of values.size ? [Number(values.size)] : values.above ? [limit + 1] : [limit, limit + 1]) {
      const folder = mkdtempSync(join(tmpdir(), 'namesake-limits-'));
      try {
        const trial = await (values.app ? inApp : onCommandLine)(tried.make(folder, size), folder);
        const passed = holds(tried, size, trial);
        const cost = `${trial.cpuSeconds.toFixed(1)} s of CPU, ${trial.megabytes.toFixed(0)} MB`;
        const said = trial.message.trim().replace(/\s+/g, ' ').slice(0, 240);
        console.log(`${passed ? 'ok  ' : 'FAIL'} ${name} ${size}: ${trial.outcome}, ${cost}. ${said}`);
        if (!passed) process.exitCode = 1;
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    }
  }
});
