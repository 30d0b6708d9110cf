import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { load } from '../assembly/testing/bench';
import { cylinder, DOWN, plane, Z } from '../assembly/testing/finders';
import { runtimeFile } from '../base/runtime';
import { translation } from '../base/transform';
import { circle, endCap, MacroBuilder, side } from '../history/macro/testing/builder';

const folder = mkdtempSync(join(tmpdir(), 'namesake-assemble-'));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync(join(__dirname, '..', '..', 'samples', 'assembly'), folder, { recursive: true });

const run = (line: string) =>
  spawnSync(process.execPath, [runtimeFile('cli.cjs'), 'assemble', ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  });
const read = (name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
const matrixIn = (result, id: string) => result.components.find((component) => component.id === id).matrix;

test('prints a summary when no output is asked for', () => {
  const { status, stdout, stderr } = run('idler.json --strict');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('idler: 7 components, 12 constraints, 6 degrees of freedom');
  expect(stdout).toMatch(/pulley +pulley.step +1 turn +at \(0, 0, 12\)/);
});

test('replaces, writes every output, and re-points in the saved file', async () => {
  mkdirSync(join(folder, 'out'));
  const first = run(
    'idler.json --replace base=base-b.step --json out/r.json --step out/a.step --save out/a.json --strict',
  );
  expect([first.status, first.stdout]).toEqual([1, '']);
  expect(first.stderr).toContain('c3 (lost)');
  const result = read('out/r.json');
  expect(result.constraints.map(({ status }) => status)).toEqual(['ok', 'ok', 'lost', ...Array(9).fill('ok')]);
  expect(matrixIn(result, 'pulley')).toEqual(translation([0, 0, 18]));
  expect(matrixIn(result, 'screw-2')).toEqual(translation([30, -23, 8]));
  expect(read('out/a.json').components[0].file).toBe('../base-b.step');
  expect((await load(join(folder, 'out/a.step'))).brep.bodies.map(({ placements }) => placements.length)).toEqual([
    1, 1, 1, 4,
  ]);

  const post = cylinder((await load(join(folder, 'base-b.step'))).brep, 6).stepId;
  expect(run(`out/a.json --point c3.a=#${post} --save out/a.json --json r.json --strict`).status).toBe(0);
  expect(matrixIn(read('r.json'), 'sleeve')).toEqual(translation([0, 0, 8]));
  expect(run('out/a.step').stdout).toContain('7 components, 11 constraints (11 inferred)');
  expect(run('out/a.step --no-infer').stdout).toContain('7 components, 0 constraints');
});

test('accepts what awaits review when told to, and writes JSON to standard output', () => {
  const document = read('idler.json');
  const { component, stepId } = document.constraints[1].a;
  document.constraints[1].a = { component, status: 'review', candidates: [{ stepId }] };
  writeFileSync(join(folder, 'open.json'), JSON.stringify(document));
  const { status, stdout } = run('open.json --accept --json - --strict');
  expect([status, matrixIn(JSON.parse(stdout), 'pulley')]).toEqual([0, translation([0, 0, 12])]);
});

test('takes a macro as a component, by the names of its history', async () => {
  const post = (height: number) =>
    new MacroBuilder()
      .sketch('Sketch1', 'XYPlane', [circle('Circle1', [7, 9], 6)])
      .pad('Pad1', 'Sketch1', height)
      .xml();
  for (const height of [10, 16]) writeFileSync(join(folder, `post-${height}.xml`), post(height));
  const { brep } = await load(join(folder, 'pulley.step'));
  const mate = (type: string, name: string, { stepId }) => ({
    type,
    a: { component: 'post', name },
    b: { component: 'pulley', stepId },
  });
  const components = [
    { id: 'post', file: 'post-10.xml' },
    { id: 'pulley', file: 'pulley.step' },
  ];
  const constraints = [
    mate('touch', endCap('Pad1'), plane(brep, DOWN, 0)),
    { type: 'fixed', component: 'post' },
    mate('concentric', side('Pad1', 'Sketch1', 'Circle1'), cylinder(brep, 6)),
  ];
  writeFileSync(join(folder, 'macro.json'), JSON.stringify({ components, constraints }));
  expect(run('macro.json --replace post=post-16.xml --json r.json --step m.step --save m.json').stderr).toBe('');
  expect(read('r.json').constraints.map(({ type, status }) => `${type} ${status}`)).toEqual([
    'touch ok',
    'fixed ok',
    'concentric ok',
  ]);
  expect(matrixIn(read('r.json'), 'pulley')).toEqual(translation([7, 9, 16]));
  expect(read('m.json').constraints[0].a.name).toBe(endCap('Pad1'));
  expect(plane((await load(join(folder, 'm.step'))).brep, Z, 16).name).toBe(endCap('Pad1'));
});

test.each([
  ['gone.json', 'gone.json: there is no such file'],
  ['idler.json --replace base', '--replace takes component=FILE'],
  ['idler.json --replace lid=base-b.step', 'no component "lid"; it has base, pulley'],
  ['idler.json --replace base=gone.step', 'gone.step: there is no such file'],
  ['idler.json --point c1.a=1', '"1" names no face or edge for c1.a'],
  ['idler.json --json idler.json', 'it is an input'],
  ['idler.json --step pulley.step', 'it is an input'],
])('refuses %s', (line, cause) => {
  const { status, stdout, stderr } = run(line);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringContaining(cause)]]);
});
