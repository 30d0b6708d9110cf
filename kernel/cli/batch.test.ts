import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';
import { PIN } from '../step/testing/files';

const folder = mkdtempSync(join(tmpdir(), 'namesake batch ü-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function write(files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

const batch = (...words: string[]) =>
  spawnSync(process.execPath, [runtimeFile('cli.cjs'), 'batch', ...words], { cwd: folder, encoding: 'utf8' });
const TALLER = PIN.replace('(0.,0.,5.)', '(0.,0.,7.)').replace('(2.,0.,5.)', '(2.,0.,7.)');

test('each good pair gets its report, and each bad one fails alone', () => {
  write({
    'in/taller/before.step': PIN,
    'in/taller/after.step': TALLER,
    'in/taller/after.png': 'a picture',
    'in/部品 2/Before.STP': PIN,
    'in/部品 2/AFTER.stpZ': gzipSync(PIN),
    'in/cut/before.step': PIN,
    'in/cut/after.step': PIN.slice(0, 500),
    'in/lonely/before.step': PIN,
    'in/native/before.sldprt': 'x',
    'in/native/after.step': PIN,
    'in/twice/before.step': PIN,
    'in/twice/before.igs': '',
    'in/twice/after.step': PIN,
    'in/notes/readme.txt': '',
    'in/list.txt': '',
    'out/cut.json': 'earlier',
  });
  const { status, stdout, stderr } = batch('in', '--out', 'out', '--jobs', '2');
  expect(status).toBe(2);
  expect(stdout.match(/^\[\d\/6\]/gm)).toEqual([1, 2, 3, 4, 5, 6].map((done) => `[${done}/6]`));
  expect(stdout).toContain('taller: 3 → 3 faces, 0 open questions');
  expect(stdout).toContain('2 pairs compared into out: 0 to review, 4 failed.');
  expect(stderr.trim().split('\n').sort()).toEqual([
    expect.stringMatching(/^namesake: cut: after.step: the file is cut short.* is from an earlier run\.$/),
    'namesake: lonely: the folder holds no after.* file.',
    expect.stringMatching(/^namesake: native: before.sldprt: this is a SolidWorks file/),
    'namesake: twice: the folder holds before.igs and before.step; keep one.',
  ]);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['cut.json', 'taller.json', '部品 2.json']);
  const { matches } = JSON.parse(readFileSync(join(folder, 'out/taller.json'), 'utf8'));
  const faces = matches.filter((match) => match.kind === 'face');
  expect(faces.map(({ before, after }) => `${before[0].stepId} ${after[0].stepId}`).sort()).toEqual([
    '110 110',
    '120 120',
    '130 130',
  ]);
});

test('a pair that takes too long is given up', () => {
  const faces = Array.from({ length: 150_000 }, (_, i) => 1000 + i);
  const records = faces.map((id) => `#${id}=ADVANCED_FACE('',(#121,#122),#123,.T.);`).join('');
  const vast = PIN.replace('(#110,#120,#130));', `(#${faces.join(',#')}));${records}`);
  write({ 'slow/a/before.step': vast, 'slow/a/after.step': vast });
  const { status, stderr } = batch('slow', '--out', 'slow/results', '--timeout', '1');
  expect([status, stderr]).toEqual([2, 'namesake: a: stopped after 1 s; --timeout allows more.\n']);
});

test.each([
  [['missing', '--out', 'x'], /missing: there is no such folder/],
  [['empty', '--out', 'x'], /empty: no subfolder holds a before/],
  [['one', '--out', 'empty/file'], /Cannot make the folder empty.file: it is a file/],
  [['one', '--out', 'x', '--jobs', '0'], /whole number above 0/],
])('%j is refused', (words, message) => {
  write({ 'empty/file': '', 'one/a/before.step': PIN, 'one/a/after.step': PIN });
  expect(batch(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
