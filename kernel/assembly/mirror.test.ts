import { expect, test } from 'vitest';
import { compose, isReflection } from '../base/transform';
import { MIRROR } from '../model/brep/mirror';
import { measureMesh } from '../occt/testing/mesh';
import { openAssemblyText } from './file/read';
import { assemblyText } from './file/write';
import { exportAssembly } from './step/save';
import { expectAt, statuses } from './testing/bench';
import { groupOf, nestedStep } from './testing/nested';
import { at, clampBench, loadBytes, openStep, replaced } from './testing/stack';

const { s, model, part, plate, plateOf } = await clampBench();
const leverOf = (height: number) =>
  s.cut(s.fuse(s.box([-6, -6, 0], [18, 12, 4]), s.cylinder([8, 2, 4], 2, height)), s.cylinder([0, 0, -1], 3.3, 6));
const lever = await part('lever', leverOf(5));
const LEFT = compose(at(70, 20, 10), MIRROR);
const pair = groupOf('top', [plate], [lever, at(20, 20, 10)], [lever, LEFT]);
const postsOf = ({ brep }) =>
  brep.faces
    .filter(({ surface }) => surface.radius === 2)
    .map(({ centroid }) => centroid.map((value) => Number(value.toFixed(6))));

test('a mirror image is read as the solid that it is', async () => {
  const alone = await loadBytes(nestedStep(groupOf('top', [lever, LEFT])));
  const built = await model(s.transformed(leverOf(5), LEFT));
  const rounded = (value) => JSON.stringify(value, (_, x) => (typeof x === 'number' ? Number(x.toFixed(5)) + 0 : x));
  const facts = ({ brep }) => [
    rounded(brep.bodies[0].volume),
    brep.faces
      .map(({ area, centroid, meanNormal, surface }) => rounded([area, centroid, meanNormal, surface.concave]))
      .sort(),
    brep.edges.map(({ convexity, length }) => rounded([convexity, length])).sort(),
  ];
  expect([facts(alone), alone.warnings]).toEqual([facts(built), []]);
  expect(measureMesh(alone.mesh).volume / alone.brep.bodies[0].volume).toBeCloseTo(1, 2);
  expect(postsOf(await loadBytes(nestedStep(pair)))).toEqual([
    [28, 22, 16.5],
    [62, 22, 16.5],
  ]);
});

test('a revision of the other hand is never mirrored to fit', async () => {
  const opened = await openStep(groupOf('top', [plate], [lever, at(20, 20, 10)]));
  const { assembly } = await replaced(opened, 'lever', await model(s.transformed(leverOf(5), MIRROR)));
  expect(assembly.components.map(({ matrix }) => isReflection(matrix))).toEqual([false, false]);
});

test('it is an instance of its part: mated, moved, replaced, saved and exported as a mirror image', async () => {
  const opened = await openStep(pair);
  expect(opened.assembly.components.map(({ id, matrix }) => `${id} ${isReflection(matrix)}`)).toEqual([
    'plate false',
    'lever-1 false',
    'lever-2 true',
  ]);
  const raised = await replaced(opened, 'plate', await model(plateOf({ thickness: 12 })));
  const after = await replaced(raised, 'lever', await model(leverOf(9)));
  expect(statuses(after)).toEqual(['ok', 'ok', 'ok', 'ok']);
  const { bytes, warnings } = exportAssembly(after.assembly);
  expect([postsOf(await loadBytes(bytes)), warnings]).toEqual([
    [
      [28, 22, 20.5],
      [62, 22, 20.5],
    ],
    [],
  ]);

  const text = assemblyText(opened.assembly, null).replaceAll('"top.step"', JSON.stringify(__filename));
  const { assembly } = await openAssemblyText(text, 'top.json', { load: async () => opened.assembly.origin as never });
  expectAt(
    { ...opened, assembly },
    'lever-2',
    LEFT.map((value) => value + 0),
  );
});
