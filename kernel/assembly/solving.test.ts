import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compose, IDENTITY, rotation, transformVector, translation } from '../base/transform';
import { angleBetween, distance } from '../base/vector';
import { solveAssembly } from './solving';
import { expectAt, statuses } from './testing/bench';
import { DOWN, line, mate, plane, X, Y, Z } from './testing/finders';
import { matrixOf, plateBench, QUARTER } from './testing/plate';

const { bench, models, plate, block, pin, on, top, left, front, hole, bottom, shank, place } = await plateBench();

describe('several constraints', () => {
  const corner = [
    mate('touch', top, bottom),
    mate('distance', left, ['block', plane(block, X, 10)], { value: 2 }),
    mate('touch', front, ['block', plane(block, Y, 20)]),
  ];

  test('seat a block in its one place from any start, also an exact half turn', async () => {
    const { assembly } = await place('block', IDENTITY, ...corner);
    const quarters = fc.integer({ min: 0, max: 3 }).map((count) => count * QUARTER);
    const angle = fc.oneof(quarters, fc.double({ min: -3.2, max: 3.2, noNaN: true }));
    const length = fc.integer({ min: -5000, max: 5000 });
    const property = fc.asyncProperty(
      fc.tuple(angle, angle, angle),
      fc.tuple(length, length, length),
      async ([a, b, c], offset) => {
        const matrix = [rotation(X, a), rotation(Y, b), rotation(Z, c)].reduce(compose, translation(offset));
        const solved = await solveAssembly({
          ...assembly,
          components: [assembly.components[0], { ...assembly.components[1], matrix }],
        });
        expectAt(solved, 'block', translation([-12, -20, 10]));
        expect(solved.degreesOfFreedom).toBe(0);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  test('turn a pin over when its seat demands it, and when it is flipped', async () => {
    for (const constraints of [
      [mate('concentric', hole, shank), mate('touch', top, ['pin', plane(pin, Z, 25)])],
      [mate('concentric', hole, shank, { flip: true })],
    ]) {
      const solved = await place('pin', IDENTITY, ...constraints);
      expect(distance(transformVector(matrixOf(solved, 'pin'), Z), DOWN)).toBeLessThan(1e-9);
      expectAt(await bench.open(bench.save(solved)), 'pin', matrixOf(solved, 'pin'));
    }
  });

  test('let a distance take planes that point one way when nothing else can hold', async () => {
    const solved = await place(
      'block',
      rotation(X, 2),
      mate('touch', top, bottom),
      mate('distance', top, ['block', plane(block, Z, 30)], { value: 30 }),
    );
    expect(statuses(solved)).toEqual(['ok', 'ok']);
  });

  test('open a hinge that starts shut to an angle', async () => {
    const hinge = mate('touch', on(line(plate, [0, 20, 10])), ['block', line(block, [0, 10, 0])]);
    const solved = await place('block', translation([0, 0, 10]), hinge, mate('angle', top, bottom, { value: 150 }));
    expect(angleBetween(transformVector(matrixOf(solved, 'block'), Z), Z)).toBeCloseTo(Math.PI / 6, 9);
    expect(solved.freedom[1]).toEqual({ slides: 1, turns: 0 });
  });

  test('name the smallest contradiction, and keep the earlier constraints', async () => {
    const solved = await place(
      'block',
      IDENTITY,
      ...corner,
      mate('distance', top, bottom, { value: 0.001 }),
      mate('parallel', top, bottom),
    );
    expect(statuses(solved)).toEqual(['ok', 'ok', 'ok', 'conflict', 'ok']);
    expect(solved.outcomes[3]).toMatchObject({
      conflictsWith: ['c1'],
      reason: 'cannot hold together with c1; it misses by 0.001 mm',
    });
    expectAt(solved, 'block', translation([-12, -20, 10]));
  });

  test('never move a fixed component, and hold the first one where none is fixed', async () => {
    const files = ['plate', 'block'].map((id) => ({ id, file: models[id].source.name }));
    const stuck = await bench.assemble(
      files.map((file) => ({ ...file, fixed: true })),
      [corner[0]],
    );
    expect(stuck.outcomes[0]).toMatchObject({ status: 'conflict', conflictsWith: [], error: 10 });
    const floating = await bench.assemble(files, corner);
    expectAt(floating, 'plate', IDENTITY);
    expect(floating.degreesOfFreedom).toBe(6);
  });
});
