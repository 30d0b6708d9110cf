/** Runs `compare --session` again and again on a pair that starts the kernel in two workers. Usage: [RUNS [BEFORE AFTER]]. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../kernel/base/errors';
import { DIST, ROOT } from '../bundle-node';
import { runScript } from '../script';

const MACROS = ['before', 'after'].map((side) => join(ROOT, 'samples/k1-angle', `${side}.xml`));

runScript(async () => {
  const [count = '100', ...files] = process.argv.slice(2);
  const runs = Number(count);
  if (!(runs >= 1)) throw new InputError('Give the number of runs, and then two models if not the sample.');
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-kernels-'));
  let clean = 0;
  try {
    for (let run = 1; run <= runs; run++) {
      const words = ['compare', ...(files.length > 0 ? files : MACROS), '--session', join(scratch, `${run}.namesake`)];
      const { status, signal, stderr } = spawnSync(process.execPath, [join(DIST, 'cli.cjs'), ...words]);
      if (status === 0) clean++;
      else console.log(`Run ${run} ended with ${signal ?? status}. ${stderr}`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`${clean} of ${runs} runs were clean.`);
  if (clean < runs) process.exitCode = 1;
});
