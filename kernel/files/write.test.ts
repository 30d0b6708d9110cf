import { createHash } from 'node:crypto';
import {
  promises as disk,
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
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { InputError } from '../base/errors';
import { writeOutput, writeOutputs } from './write';

let folder: string;
const at = (name: string) => join(folder, name);
const read = (name: string) => readFileSync(at(name), 'utf8');

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'namesake-write-'));
  writeFileSync(at('input.step'), 'input');
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

/** Windows lets only administrators and developers make a symbolic link to a file. */
function tryLinking(target: string, link: string): boolean {
  try {
    symlinkSync(target, link);
    return true;
  } catch (error) {
    if (error.code !== 'EPERM') throw error;
    return false;
  }
}

test('replaces an old output and leaves no draft behind', async () => {
  writeFileSync(at('out.json'), 'old');
  await writeOutput(at('out.json'), 'Ø6', [at('input.step'), null]);
  expect(read('out.json')).toBe('Ø6');
  expect(readdirSync(folder).sort()).toEqual(['input.step', 'out.json']);
});

test('never overwrites an input, however it is spelled', async () => {
  const soft = tryLinking(at('input.step'), at('soft.step')) ? ['soft.step'] : [];
  linkSync(at('input.step'), at('hard.step'));
  symlinkSync(folder, at('again'), 'junction');
  for (const name of ['input.step', ...soft, 'hard.step', 'again/input.step']) {
    await expect(writeOutput(at(name), 'output', [at('input.step')])).rejects.toThrow(/it is an input/);
  }
  expect(read('input.step')).toBe('input');
});

test('writes through a link to another file', async ({ skip }) => {
  writeFileSync(at('target.csv'), 'old');
  skip(!tryLinking(at('target.csv'), at('link.csv')), 'This user may not make symbolic links.');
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

test('an input whose folder is not known is told by its name and content', async () => {
  const sha256 = createHash('sha256').update('input').digest('hex');
  const model = { name: 'input.step', sha256, companions: {} };
  const macro = { name: 'a.xml', sha256: '', companions: { 'parts\\input.step': Buffer.from('input') } };
  for (const source of [model, macro])
    await expect(writeOutput(at('input.step'), 'output', [source])).rejects.toThrow(/it is an input/);
  writeFileSync(at('input.step'), 'another file of that name');
  await writeOutput(at('input.step'), 'output', [model, macro]);
  expect(read('input.step')).toBe('output');
});

const SET = ['a.json', 'new.html', 'map.csv', 'b.step'];
const writeSet = () =>
  writeOutputs(
    SET.map((name) => ({ path: at(name), data: 'new' })),
    [],
  );
const contents = () => Object.fromEntries(readdirSync(folder).map((name) => [name, read(name)]));

/** Makes a call of the file system fail on one file, as it does on Windows while another program holds that file. */
function lock(call: 'rename' | 'open', name: string, code: string, times = Infinity) {
  for (const old of SET) if (old !== 'new.html') writeFileSync(at(old), `old ${old}`);
  const real = disk[call];
  vi.spyOn(disk, call).mockImplementation(async (...words) => {
    if (words.some((word) => String(word).endsWith(name)) && times-- > 0) throw Object.assign(new Error(), { code });
    return real(...words);
  });
}

test.each([
  ['open', 'map.csv', 'EBUSY'],
  ['rename', 'map.csv', 'EPERM'],
  ['rename', 'b.step', 'EBUSY'],
] as const)('when %s finds %s locked, it is named and the old set stays whole', async (call, name, code) => {
  lock(call, name, code);
  const before = contents();
  await expect(writeSet()).rejects.toThrow(RegExp(`${name}: .*another program has it open. None of the 4 files`));
  expect(contents()).toEqual(before);
});

test('a lock of a moment is waited out', async () => {
  lock('rename', 'map.csv', 'EPERM', 3);
  await writeSet();
  expect(contents()).toEqual({ 'input.step': 'input', ...Object.fromEntries(SET.map((name) => [name, 'new'])) });
});
