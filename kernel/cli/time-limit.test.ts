import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';

const folder = mkdtempSync(join(tmpdir(), 'namesake-time-limit-'));
afterAll(() => rmSync(folder, { recursive: true }));
const MACRO = join(__dirname, '../../samples/k1-angle/before.xml');

/** In every thread, starting the kernel enters an endless loop of WebAssembly. */
const HANG = `const { Instance, Module } = WebAssembly;
const loop = Buffer.from('0061736d01000000010401600000030201000801000a0901070003400c000b0b', 'hex');
for (const name of ['compile', 'instantiate', 'Instance', 'Module'])
  WebAssembly[name] = function () { new Instance(new Module(loop)); };`;

test.each([
  ['compare', MACRO, MACRO, '--json', 'out.json'],
  ['names', MACRO, '--json', 'out.json'],
  ['build', MACRO, '--step', 'out.step'],
])('%s gives up on a kernel that hangs', (...words) => {
  writeFileSync(join(folder, 'hang.cjs'), HANG);
  const command = ['--require', './hang.cjs', runtimeFile('cli.cjs'), ...words, '--timeout', '1'];
  expect(spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8', timeout: 120_000 })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^namesake: .*before\.xml: stopped after 1 s; --timeout allows more\.\n$/),
  });
  expect(readdirSync(folder)).toEqual(['hang.cjs']);
});
