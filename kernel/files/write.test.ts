import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { writeOutput, writeOutputs } from './write';

let folder: string;
const at = (name: string) => join(folder, name);
const read = (name: string) => readFileSync(at(name), 'utf8');

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'namesake-write-'));
  writeFileSync(at('input.step'), 'input');
});
afterEach(() => rmSync(folder, { recursive: true }));

test('replaces an old output and leaves no draft behind', async () => {
  writeFileSync(at('out.json'), 'old');
  await writeOutput(at('out.json'), 'Ø6', [at('input.step'), null]);
  expect(read('out.json')).toBe('Ø6');
  expect(readdirSync(folder).sort()).toEqual(['input.step', 'out.json']);
});

test('never overwrites an input, however it is spelled', async () => {
  symlinkSync(at('input.step'), at('soft.step'));
  linkSync(at('input.step'), at('hard.step'));
  symlinkSync(folder, at('again'));
  for (const name of ['input.step', 'soft.step', 'hard.step', 'again/input.step']) {
    await expect(writeOutput(at(name), 'output', [at('input.step')])).rejects.toThrow(/it is an input/);
  }
  expect(read('input.step')).toBe('input');
});

test('writes through a link to another file', async () => {
  writeFileSync(at('target.csv'), 'old');
  symlinkSync(at('target.csv'), at('link.csv'));
  await writeOutput(at('link.csv'), 'new', []);
  expect(read('target.csv')).toBe('new');
});

test.each([
  ['missing/out.csv', /folder does not exist/],
  ['folder', /it is a folder/],
  ['first.json', /given for two outputs/],
])('writes nothing of a set that holds %s', async (name, message) => {
  mkdirSync(at('folder'));
  const written = writeOutputs(
    [at('first.json'), at(name)].map((path) => ({ path, data: 'x' })),
    [],
  );
  await expect(written).rejects.toThrow(message);
  await expect(written).rejects.toBeInstanceOf(InputError);
  expect(readdirSync(folder).sort()).toEqual(['folder', 'input.step']);
});
