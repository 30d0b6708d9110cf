import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runtimeFile } from '../base/runtime';
import { compareBreps } from '../compare/compare';
import { stampedAfter } from '../compare/ids/next';
import { sourceOfBytes } from '../files/input';
import { edge, MacroBuilder } from '../history/macro/testing/builder';
import { block, FRONT, sourceOf, spandrel, TOP } from '../history/macro/testing/replay';
import { shapeBuilders } from '../occt/testing/shapes';
import { loadModel } from '../read/load';
import { readSource } from '../read/source';

const folder = mkdtempSync(join(tmpdir(), 'namesake-names-'));
afterAll(() => rmSync(folder, { recursive: true }));
const run = (...args) =>
  spawnSync(process.execPath, [runtimeFile('cli.cjs'), ...args], { cwd: folder, encoding: 'utf8' });
const PLAIN = { mesh: false, rendition: false };
writeFileSync(
  join(folder, 'part.xml'),
  block()
    .fillet('Fillet.1', [edge(TOP, FRONT)], 2)
    .xml(),
);

test('build writes STEP with the names that names lists, after the same edits', () => {
  const edits = ['--set', 'Pad1.start_depth=15', '--set', 'Fillet.1.radius=4'];
  const listed = JSON.parse(run('names', 'part.xml', ...edits, '--json', '-').stdout);
  expect(listed.volume).toBeCloseTo(36000 - 60 * spandrel(4).area, 4);
  expect(listed.entities).toHaveLength(7 + 15 + 10);
  const centroid = [30, 22, 15].map((value) => expect.closeTo(value));
  expect(listed.entities).toContainEqual(
    expect.objectContaining({ kind: 'face', name: TOP, stepId: null, area: expect.closeTo(2160), centroid }),
  );

  expect(run('build', 'part.xml', ...edits, '--step', 'part.step')).toMatchObject({ status: 0, stderr: '' });
  expect(run('names', 'part.step', '--json', 'read.json').status).toBe(0);
  const read = JSON.parse(readFileSync(join(folder, 'read.json'), 'utf8'));
  const placed = ({ entities }) =>
    entities.map(({ kind, name, centroid }) => [kind, name, centroid.map((value) => Math.round(value * 1000) + 0)]);
  expect(placed(read)).toEqual(placed(listed));
  expect(read.entities.every(({ stepId }) => stepId > 0)).toBe(true);
});

test('a feature that fails, or a wrong setting, is one message and no file', () => {
  const failed = run('build', 'part.xml', '--set', 'Fillet.1.radius=40', '--step', 'broken.step');
  expect(failed.status).toBe(2);
  expect(failed.stderr).toMatch(
    /^namesake: part\.xml: Fillet\.1 \(line \d+\): a fillet of 40 mm does not fit these edges\.\n$/,
  );
  expect(existsSync(join(folder, 'broken.step'))).toBe(false);
  expect(run('names', 'part.xml', '--set', 'Pad1.height=1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such parameter'),
  });
});

test("an import is found beside the macro when its path is another machine's", async () => {
  const shapes = await shapeBuilders();
  mkdirSync(join(folder, 'sent'));
  writeFileSync(join(folder, 'sent', 'base.step'), shapes.stepBytes(shapes.box([0, 0, 0], [2, 3, 4])));
  writeFileSync(
    join(folder, 'sent', 'part.xml'),
    new MacroBuilder().add('SOLID_Import_Brep', 'Import1', { file_path: 'D:\\parts\\base.step' }).xml(),
  );
  const { brep } = await loadModel(await readSource(join(folder, 'sent', 'part.xml')), PLAIN);
  expect(brep.bodies[0].volume).toBeCloseTo(24);
});

test("a macro's names are carried onto the faces of a STEP file", async () => {
  const shapes = await shapeBuilders();
  const before = await loadModel(sourceOf(block()), PLAIN);
  const after = await loadModel(
    sourceOfBytes('taller.step', shapes.stepBytes(shapes.box([0, 0, 0], [60, 40, 13]))),
    PLAIN,
  );
  const { brep } = stampedAfter({ before, after }, compareBreps({ before: before.brep, after: after.brep }));
  expect(brep.faces.find(({ meanNormal }) => meanNormal[2] > 0.9).name).toBe(TOP);
  expect(brep.edges.find(({ midpoint }) => midpoint[1] < 1 && midpoint[2] > 12).name).toBe(edge(TOP, FRONT));
});
