import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';
import { edit, PIN } from '../step/testing/files';

const folder = mkdtempSync(join(tmpdir(), 'namesake-verdict-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const run = (line) =>
  spawnSync(process.execPath, [runtimeFile('cli.cjs'), ...line.split(' ')], { cwd: folder, encoding: 'utf8' });

const longer = PIN.replaceAll(',5.))', ',5.02))');
const files = {
  'pin.step': PIN,
  'longer.step': longer,
  'damaged.step': edit(PIN, "#133=PLANE('',#134);", "#133=PLANE('',#999);"),
  'pairs/same/before.step': PIN,
  'pairs/same/after.step': PIN,
  'pairs/longer/before.step': PIN,
  'pairs/longer/after.step': longer,
};
for (const pair of ['same', 'longer']) mkdirSync(join(folder, 'pairs', pair), { recursive: true });
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

test('the summary leads with the verdict', () => {
  const { status, stdout } = run('compare pin.step longer.step --no-align');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^pin\.step → longer\.step\n\nDifferent: deviates by up to 0\.02 mm\n/);
  expect(stdout).toContain('Volume 62.832 → 63.083 mm³');
});

test('a session keeps its tolerance, and a flag overrules it', () => {
  const saved = run('compare pin.step longer.step --no-align --tolerance 0,05 --expect-equal --session s.namesake');
  expect(saved).toMatchObject({ status: 0, stderr: '' });
  const kept = JSON.parse(run('compare s.namesake --json -').stdout);
  expect(kept.deviation).toMatchObject({ tolerance: 0.05, max: 0.02, equal: true });
  const tight = run('compare s.namesake --tolerance 0.01 --expect-equal --json -');
  expect(tight).toMatchObject({ status: 1, stderr: 'namesake: Different: deviates by up to 0.02 mm.\n' });
  const { deviation, matches } = JSON.parse(tight.stdout);
  expect(deviation).toMatchObject({ tolerance: 0.01, equal: false, greatest: { side: 'after', signed: 0.02 } });
  const faces = matches.filter(({ kind }) => kind === 'face').flatMap(({ after }) => after);
  expect(Object.fromEntries(faces.map((face) => [face.name, face.deviation]))).toEqual({
    base: 0,
    wall: 0.02,
    top: 0.02,
  });
});

test('a model with an unreadable face is never equal, and fails --strict', () => {
  const { status, stdout } = run('compare damaged.step damaged.step --expect-equal --tolerance 9');
  expect([status, stdout]).toEqual([1, expect.stringContaining('No verdict: both models are incomplete')]);
  const strict = run('compare damaged.step damaged.step --strict --json -');
  expect([strict.status, JSON.parse(strict.stdout).deviation]).toEqual([1, undefined]);
});

test('a batch gives a verdict for each pair', () => {
  const { status, stdout } = run('batch pairs --out out --jobs 1 --no-align --expect-equal --ask-below 50%');
  expect([status, stdout]).toEqual([1, expect.stringContaining('1 equal, ')]);
  expect(JSON.parse(readFileSync(join(folder, 'out/same.json'), 'utf8'))).toMatchObject({
    threshold: 0.5,
    deviation: { tolerance: 0.001, max: 0, equal: true },
  });
});

test.each(['--tolerance -1', '--tolerance fine', '--ask-below 90'])('%s is refused', (flag) => {
  const { status, stderr } = run(`compare pin.step pin.step ${flag}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Give a (length|probability)/)]);
});
