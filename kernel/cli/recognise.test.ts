import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';
import { block, s, tally } from '../compare/recognition/testing/fixture';
import { sixFeaturePart } from '../compare/recognition/testing/parts';

const folder = mkdtempSync(join(tmpdir(), 'namesake-recognise-'));
const read = (name) => readFileSync(join(folder, name), 'utf8');
const run = (...words) =>
  spawnSync(process.execPath, [runtimeFile('cli.cjs'), 'recognise', ...words], { cwd: folder, encoding: 'utf8' });
writeFileSync(join(folder, 'six.step'), s.stepBytes(sixFeaturePart(s)));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('writes both views as JSON and as text, with the time taken', () => {
  expect(run('six.step', '--json', 'six.json', '--txt', 'six.txt')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  const report = JSON.parse(read('six.json'));
  expect(report).toMatchObject({ format: 'namesake-features', version: 1, unlabelledFaces: 6 });
  expect(tally(report.features)).toEqual({ island: 3, pocket: 1, 'through-pocket': 2 });
  expect(tally(report.machining)).toEqual({ ring: 3, pocket: 1, 'through-pocket': 2 });
  const pocket = report.features.find((feature) => feature.type === 'pocket');
  expect(pocket).toMatchObject({ depth: 12, volume: 14400, direction: [0, 0, -1], profile: { length: 40, width: 30 } });
  for (const { stepId } of pocket.faces) expect(read('six.step')).toContain(`#${stepId} = ADVANCED_FACE`);
  expect(read('six.txt')).toContain('Design features: 3 islands, 1 pocket, 2 through pockets');
  expect(read('six.txt')).toContain('Machining features: 3 rings, 1 pocket, 2 through pockets');
  expect(read('six.txt')).toMatch(/Time taken: [\d.]+ ms/);
});

test('gives the angles of a hole in degrees', () => {
  writeFileSync(
    join(folder, 'hole.step'),
    s.stepBytes(s.cut(block(), s.cylinder([50, 30, 0], 3, 20), s.cone([50, 30, 17], 3, 6, 3))),
  );
  expect(JSON.parse(run('hole.step', '--json', '-').stdout).features).toMatchObject([
    { type: 'through-pocket', hole: { diameter: 6, depth: 20, countersink: { diameter: 12, angle: 90 } } },
  ]);
});

test('names a missing file, and never overwrites its input', () => {
  expect(run('none.step')).toMatchObject({ status: 2, stderr: expect.stringContaining('none.step') });
  expect(run('six.step', '--txt', 'six.step').status).toBe(2);
  expect(read('six.step')).toContain('ISO-10303-21');
});
