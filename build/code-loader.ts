/**
 * The whole of `dist/cli.cjs` and `dist/worker.cjs`. Both run one bundle in `dist/code/`, from V8's bytecode for it where
 * that fits this runtime, since compiling the bundle would take longer than comparing two small parts.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** The build fills these in. The name holds a digest, because V8 tells one source from another only by its length. */
declare const BUNDLE_NAME: string;
declare const ENTRY: string;

const path = join(__dirname, 'code', BUNDLE_NAME);

function bytecode(): Buffer | undefined {
  try {
    return readFileSync(`${path}.bytecode`);
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(`${path}.js`, 'latin1'), { filename: `${path}.js`, cachedData: bytecode() });
// At the end of a run, the bytecode covers every function that the run called.
if (process.env.NAMESAKE_WRITE_BYTECODE && ENTRY === 'cli')
  process.on('exit', () => writeFileSync(`${path}.bytecode`, script.createCachedData()));
script.runInThisContext()(ENTRY, require, __dirname, __filename);
