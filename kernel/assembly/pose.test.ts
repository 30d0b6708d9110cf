import { describe, expect, test } from 'vitest';
import { IDENTITY, invert, rotation, scaling, translation } from '../base/transform';
import { expectAt, statuses } from './testing/bench';
import { cylinder, mate, plane, X, Z } from './testing/finders';
import { entry, rotorBench, SEATED } from './testing/rotor';

const { bench, s, bodyShape, plain, bodyAndRotor } = await rotorBench();

describe('a replacement', () => {
  test('of a moving component in another pose lands in place', async () => {
    const before = await bodyAndRotor(plain.body);
    const arm = s.cut(s.box([-12, -12, 0], [50, 24, 8]), s.cylinder([0, 0, -1], 5, 10), s.cylinder([28, 4, -1], 2, 10));
    const after = await bench.replace(before, 'rot', await bench.part(s.transformed(arm, translation([100, 7, -3]))));
    expectAt(after, 'rot', translation([-80, 13, 13]));
  });

  test('of a fixed wall that is shifted along one axis is a move, unless it is told otherwise', async () => {
    const wallAt = (x: number, y = 0) => bench.part(s.box([x, y, 0], [20, 80, 50]));
    const wall = await wallAt(60);
    const before = await bench.assemble(
      [entry('wall', wall, { fixed: true }), entry('rot', plain.rot)],
      [mate('touch', ['wall', plane(wall.brep, [-1, 0, 0], -60)], ['rot', plane(plain.rot.brep, X, 38)])],
    );
    for (const [revision, placing, x] of [
      [await wallAt(80), undefined, 42],
      [await wallAt(80), 'geometry', 22],
      [await wallAt(160, 200), undefined, 22],
      [await wallAt(160, 200), 'origin', 122],
    ]) {
      const after = await bench.replace(before, 'wall', revision, placing);
      expect(statuses(after)).toEqual(['ok']);
      expectAt(after, 'rot', translation([x, 0, 0]));
    }
  });

  test('whose wall moves to the mirrored place is an edit, and not the old part turned round', async () => {
    const walled = (x: number) => bench.part(s.fuse(s.box([0, 0, 0], [100, 40, 5]), s.box([x, 0, 5], [10, 40, 30])));
    const base = await walled(35);
    const before = await bench.assemble(
      [entry('base', base, { fixed: true }), entry('rot', plain.rot)],
      [mate('touch', ['base', plane(base.brep, [-1, 0, 0], -35)], ['rot', plane(plain.rot.brep, X, 38)])],
    );
    const after = await bench.replace(before, 'base', await walled(55));
    expectAt(after, 'base', IDENTITY);
    expectAt(after, 'rot', translation([17, 0, 0]));
    expect(after.remarks).toEqual([expect.stringContaining('taken as an edit in place')]);
  });

  test('that trades its length for its width from the same corner is an edit', async () => {
    const block = await bench.part(s.box([0, 0, 0], [40, 60, 20]));
    const before = await bench.assemble(
      [entry('block', block, { fixed: true }), entry('rot', plain.rot)],
      [mate('touch', ['block', plane(block.brep, X, 40)], ['rot', plane(plain.rot.brep, [-1, 0, 0], 12)])],
    );
    const after = await bench.replace(before, 'block', await bench.part(s.box([0, 0, 0], [60, 40, 20])));
    expectAt(after, 'block', IDENTITY);
    expectAt(after, 'rot', translation([72, 0, 0]));
  });

  test('that is turned over within its own envelope lands in place', async () => {
    const over = rotation(X, Math.PI, [0, 20, 17.5]);
    const after = await bench.replace(
      await bodyAndRotor(plain.body),
      'body',
      await bench.part(s.transformed(bodyShape(), over)),
    );
    expect(statuses(after)).toEqual(['ok', 'ok']);
    expectAt(after, 'body', over);
    expectAt(after, 'rot', SEATED);
  });

  test('in the wrong unit keeps its origin in place, with a warning', async () => {
    const after = await bench.replace(
      await bodyAndRotor(plain.body),
      'body',
      await bench.part(s.transformed(bodyShape(), scaling(25.4))),
    );
    expect(after.remarks).toEqual([expect.stringContaining('25.4 times the size')]);
    expectAt(after, 'body', IDENTITY);
  });

  test('that only trades its pin for a boss underneath is not turned over', async () => {
    const plate = s.box([0, 0, 0], [60, 40, 10]);
    const before = await bodyAndRotor(await bench.part(s.fuse(plate, s.cylinder([20, 20, 10], 5, 20))));
    const after = await bench.replace(before, 'body', await bench.part(s.fuse(plate, s.cylinder([40, 12, -8], 3, 8))));
    expect(statuses(after)).toEqual(['ok', 'lost']);
    expectAt(after, 'body', IDENTITY);
    expectAt(after, 'rot', SEATED);
  });

  test('whose holes would each have to move another way is turned, and not edited', async () => {
    const holes = [
      s.cylinder([-20, -10, -1], 5, 12),
      s.cylinder([-15, 10, -1], 4, 12),
      s.cylinder([10, 12, -1], 2, 12),
    ];
    const shape = s.cut(s.box([-30, -20, 0], [60, 40, 10]), ...holes);
    const plate = await bench.part(shape);
    const before = await bench.assemble(
      [entry('plate', plate, { fixed: true }), entry('rot', plain.rot)],
      [mate('concentric', ['plate', cylinder(plate.brep, 5, [-20, -10, 0])], ['rot', cylinder(plain.rot.brep, 5)])],
    );
    const after = await bench.replace(before, 'plate', await bench.part(s.transformed(shape, rotation(Z, Math.PI))));
    expect(statuses(after)).toEqual(['ok']);
    expectAt(after, 'plate', rotation(Z, Math.PI));
    expectAt(after, 'rot', translation([-20, -10, 0]));
  });

  test('that is thicker and exported with Y up keeps its underside in place', async () => {
    const yUp = rotation(X, -Math.PI / 2);
    const revision = await bench.part(s.transformed(bodyShape({ height: 14 }), yUp));
    const after = await bench.replace(await bodyAndRotor(plain.body), 'body', revision);
    expectAt(after, 'body', invert(yUp));
    expectAt(after, 'rot', translation([20, 20, 14]));
  });
});
