import { describe, expect, test } from 'vitest';
import { compose, IDENTITY, rotation, transformPoint, translation } from '../base/transform';
import { expectAt, statuses } from './testing/bench';
import { circle, line, mate, ofType, plane, X, Y, Z } from './testing/finders';
import { matrixOf, plateBench, QUARTER } from './testing/plate';

const { plate, block, pin, ball, cone, ring, on, top, left, front, hole, countersink, bottom, shank, place } =
  await plateBench();

describe('one constraint moves a component no further than it must', () => {
  const lying = rotation(Y, QUARTER);
  const at = (x: number, y: number, z: number, turn = IDENTITY) => compose(translation([x, y, z]), turn);
  test.each([
    ['planes touch', 'block', at(5, 6, 70), mate('touch', top, bottom), at(5, 6, 10), 3],
    [
      'planes lie flush',
      'block',
      at(5, 6, 70),
      mate('touch', top, ['block', plane(block, Z, 30)], { flip: true }),
      at(5, 6, -20),
      3,
    ],
    [
      'a gap opens outwards, even from an overlap',
      'block',
      IDENTITY,
      mate('distance', top, bottom, { value: 10 }),
      at(0, 0, 20),
      3,
    ],
    ['a negative gap is an overlap', 'block', IDENTITY, mate('distance', top, bottom, { value: -4 }), at(0, 0, 6), 3],
    [
      'planes that point one way keep their side',
      'block',
      at(3, 0, 0),
      mate('distance', left, ['block', plane(block, [-1, 0, 0], 0)], { value: 8 }),
      at(8, 0, 0),
      3,
    ],
    ['a cylinder lies on a plane', 'pin', at(1, 2, 50, lying), mate('touch', shank, top), at(1, 2, 13, lying), 4],
    [
      'a ball lies on a plane',
      'ball',
      at(1, 2, -50),
      mate('touch', top, ['ball', ofType(ball, 'sphere')]),
      at(1, 2, 14),
      5,
    ],
    [
      'a ring lies on a plane',
      'ring',
      at(1, 2, 50),
      mate('touch', top, ['ring', ofType(ring, 'torus')]),
      at(1, 2, 12),
      3,
    ],
    [
      'a rim lies in a plane',
      'pin',
      at(1, 2, 50),
      mate('touch', top, ['pin', circle(pin, 3, [0, 0, 0])]),
      at(1, 2, 10),
      3,
    ],
    [
      'an edge lies in a plane',
      'block',
      at(1, 2, 50),
      mate('touch', top, ['block', line(block, [5, 0, 0])]),
      at(1, 2, 10),
      4,
    ],
    ['a pin leans on the wall of a wider hole', 'pin', at(40, 20, 3), mate('touch', hole, shank), at(32, 20, 3), 3],
    [
      'rims meet',
      'pin',
      IDENTITY,
      mate('touch', on(circle(plate, 5, [30, 20, 10])), ['pin', circle(pin, 3, [0, 0, 25])]),
      at(30, 20, -15),
      1,
    ],
    [
      'a cone seats in a countersink',
      'cone',
      IDENTITY,
      mate('touch', countersink, ['cone', ofType(cone, 'cone')]),
      at(60, 20, 5),
      1,
    ],
    [
      'a ball seats in a countersink',
      'ball',
      IDENTITY,
      mate('touch', countersink, ['ball', ofType(ball, 'sphere')]),
      at(60, 20, 2 + 4 * Math.SQRT2),
      3,
    ],
    ['cylinders share an axis', 'pin', at(0, 0, 7), mate('concentric', hole, shank), at(30, 20, 7), 2],
    [
      'a rim and a cylinder share an axis',
      'pin',
      at(0, 0, 7),
      mate('concentric', on(circle(plate, 5, [30, 20, 0])), shank),
      at(30, 20, 7),
      2,
    ],
    [
      'a ball is centred on an axis',
      'ball',
      at(0, 0, 7),
      mate('concentric', ['ball', ofType(ball, 'sphere')], hole),
      at(30, 20, 7),
      4,
    ],
    ['axes stand apart', 'pin', at(33, 24, 0), mate('distance', hole, shank, { value: 15 }), at(39, 32, 0), 3],
    ['an axis stands off a plane', 'pin', at(9, 5, 0), mate('distance', front, shank, { value: 12 }), at(9, 12, 0), 4],
  ])('%s', async (_, id, start, constraint, expected, freedom) => {
    const solved = await place(id, start, constraint);
    expect(statuses(solved)).toEqual(['ok']);
    expectAt(solved, id, expected);
    expect(solved.degreesOfFreedom).toBe(freedom);
  });

  test.each([
    ['parallel', {}, 0, 4],
    ['perpendicular', {}, 90, 5],
    ['angle', { value: 50 }, 50, 5],
    ['angle', { value: 135 }, 135, 5],
  ])('%s %j turns it about its centre', async (type, more, degrees, freedom) => {
    const about = (angle: number) => rotation(X, (angle * Math.PI) / 180, [5, 10, 15]);
    const solved = await place('block', about(20), mate(type, top, ['block', plane(block, Z, 30)], more));
    expectAt(solved, 'block', about(degrees));
    expect(solved.degreesOfFreedom).toBe(freedom);
  });

  test('an axis is parallel to a plane when it lies along it, and a cone lies on its side', async () => {
    const tilted = await place('pin', rotation(Y, 1), mate('parallel', top, shank));
    expectAt(
      tilted,
      'pin',
      compose(rotation(Y, QUARTER - 1, transformPoint(rotation(Y, 1), [0, 0, 12.5])), rotation(Y, 1)),
    );
    const matrix = matrixOf(
      await place('cone', rotation(Y, 1), mate('touch', top, ['cone', ofType(cone, 'cone')])),
      'cone',
    );
    expect(transformPoint(matrix, [0, 0, -3])[2]).toBeCloseTo(10, 7);
    expect(transformPoint(matrix, [7, 0, 4])[2]).toBeCloseTo(10, 7);
  });
});
