import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { version } from '../package.json';
import { DIST } from './bundle-node';

const folder = mkdtempSync(join(tmpdir(), 'namesake-bytecode-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the program starts without bytecode, with it, and with that of another runtime', () => {
  const filter = (path: string) => !path.endsWith('.bytecode');
  for (const name of ['cli.cjs', 'code']) cpSync(join(DIST, name), join(folder, name), { recursive: true, filter });
  const run = (env = {}) =>
    spawnSync(process.execPath, [join(folder, 'cli.cjs'), '--version'], {
      encoding: 'utf8',
      env: { ...process.env, ...env },
    }).stdout.trim();
  expect(run({ NAMESAKE_WRITE_BYTECODE: '1' })).toBe(version);
  const bytecode = join(
    folder,
    'code',
    readdirSync(join(folder, 'code')).find((name) => !filter(name)),
  );
  expect(run()).toBe(version);
  // The second word of the header is a hash of V8's version.
  writeFileSync(bytecode, readFileSync(bytecode).fill(0, 4, 8));
  expect(run()).toBe(version);
});
