import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compose, IDENTITY, rotation, transformPoint, transformVector, translation } from '../brep/transform';
import { angleBetween, distance, dot, type Vec3 } from '../brep/vector';
import { componentOf, solveAssembly } from './solving';
import { expectAt, makeBench, statuses } from './testing/bench';
import { circle, cylinder, DOWN, line, mate, ofType, plane, X, Y, Z } from './testing/finders';

const bench = await makeBench();
const s = bench.shapes;
const models = {
  // A plate with a Ø10 hole at (30, 20) and a 90° countersink, Ø16 at the top, at (60, 20).
  plate: await bench.part(
    s.cut(s.box([0, 0, 0], [80, 40, 10]), s.cylinder([30, 20, -1], 5, 12), s.cone([60, 20, 4], 2, 8, 6)),
  ),
  block: await bench.part(s.box([0, 0, 0], [10, 20, 30])),
  pin: await bench.part(s.cylinder([0, 0, 0], 3, 25)),
  ball: await bench.part(s.sphere([0, 0, 0], 4)),
  cone: await bench.part(s.cone([0, 0, 0], 3, 7, 4)),
  ring: await bench.part(s.torus([0, 0, 0], 9, 2)),
};
const { plate, block, pin, ball, cone, ring } = Object.fromEntries(
  Object.entries(models).map(([id, { brep }]) => [id, brep]),
);
const on = (entity) => ['plate', entity];
const [top, left, front] = [on(plane(plate, Z, 10)), on(plane(plate, [-1, 0, 0], 0)), on(plane(plate, [0, -1, 0], 0))];
const [hole, countersink] = [on(cylinder(plate, 5, [30, 20, 0])), on(ofType(plate, 'cone'))];
const bottom = ['block', plane(block, DOWN, 0)];
const shank = ['pin', cylinder(pin, 3)];
const QUARTER = Math.PI / 2;

const place = (id: string, matrix, ...constraints) =>
  bench.assemble(
    [
      { id: 'plate', file: models.plate.source.name, fixed: true },
      { id, file: models[id].source.name, matrix },
    ],
    constraints,
  );
const matrixOf = (solved, id: string) => componentOf(solved.assembly, id).matrix;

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

describe('closed loops', () => {
  const links = new Map();
  async function fourBar(lengths: number[], starts, ...more) {
    for (const length of lengths) {
      const bar = () =>
        s.cut(
          s.box([-6, -6, 0], [length + 12, 12, 4]),
          s.cylinder([0, 0, -1], 2, 6),
          s.cylinder([length, 0, -1], 2, 6),
        );
      if (!links.has(length)) links.set(length, await bench.part(bar()));
    }
    const ids = ['ground', 'crank', 'coupler', 'rocker'];
    const brep = (k: number) => links.get(lengths[k]).brep;
    const eye = (k: number, far: number) => [ids[k], cylinder(brep(k), 2, [far * lengths[k], 0, 0])];
    const stacked = (k: number) =>
      mate('touch', [ids[k], plane(brep(k), Z, 4)], [ids[k + 1], plane(brep(k + 1), DOWN, 0)]);
    const side = (k: number) => [ids[k], plane(brep(k), Y, 6)];
    return bench.assemble(
      ids.map((id, k) => ({ id, file: links.get(lengths[k]).source.name, fixed: k === 0, matrix: starts[k] })),
      [
        mate('concentric', eye(0, 0), eye(1, 0)),
        mate('concentric', eye(1, 1), eye(2, 0)),
        mate('concentric', eye(2, 1), eye(3, 1)),
        ...[0, 1, 2].map(stacked),
        mate('concentric', eye(3, 0), eye(0, 1)),
        ...more.map((value) => mate('angle', side(0), side(1), { value })),
      ],
    );
  }
  const pose = (x: number, y: number, z: number, angle: number) => compose(translation([x, y, z]), rotation(Z, angle));

  test('a driven four-bar closes where the cosine rule puts it, on the side where it started', async () => {
    // The crank's tip is at (0, 30), 50 from the rocker's pivot; coupler and rocker make an equilateral triangle on that.
    const base = Math.atan2(-30, 40);
    const rough = [IDENTITY, pose(2, 1, 0, 1.3), pose(3, 25, 9, 0.3), pose(45, 2, 20, 1.6)];
    const solved = await fourBar([40, 30, 50, 50], rough, 90);
    expectAt(solved, 'crank', pose(0, 0, 4, QUARTER));
    expectAt(solved, 'coupler', pose(0, 30, 8, base + Math.PI / 3));
    expectAt(solved, 'rocker', pose(40, 0, 12, base + (2 * Math.PI) / 3));
    expect(solved.degreesOfFreedom).toBe(0);
  });

  test.each([
    ['lie on top of each other', [IDENTITY, IDENTITY, IDENTITY, IDENTITY]],
    ['lie anyhow', [IDENTITY, rotation(X, Math.PI), rotation([1, 2, 3], 2, [90, 0, 0]), rotation(Y, QUARTER)]],
  ])('a four-bar whose links %s closes, with one degree of freedom', async (_, starts) => {
    const solved = await fourBar([40, 30, 50, 50], starts);
    const at = (id: string, x: number): Vec3 => transformPoint(matrixOf(solved, id), [x, 0, 0]);
    const gap = (a: Vec3, b: Vec3): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const joints = [
      gap(at('crank', 0), [0, 0, 0]),
      gap(at('crank', 30), at('coupler', 0)),
      gap(at('coupler', 50), at('rocker', 50)),
      gap(at('rocker', 0), [40, 0, 0]),
    ];
    expect(Math.max(...joints)).toBeLessThan(1e-6);
    expect(dot(at('rocker', 0), Z)).toBeCloseTo(12, 7);
    expect(solved.degreesOfFreedom).toBe(1);
  });

  test('a four-bar that cannot reach names its four joints', async () => {
    const solved = await fourBar([140, 30, 50, 50], []);
    expect(statuses(solved)).toEqual(['ok', 'ok', 'ok', 'ok', 'ok', 'ok', 'conflict']);
    expect(solved.outcomes[6].conflictsWith).toEqual(['c1', 'c2', 'c3']);
  });

  test('a stack of 300 blocks between two guides is one loop, and every block finds its place', async () => {
    const ids = Array.from({ length: 300 }, (_, k) => `b${k}`);
    const solved = await bench.assemble(
      [
        { id: 'plate', file: models.plate.source.name, fixed: true },
        ...ids.map((id) => ({ id, file: models.block.source.name })),
      ],
      ids.flatMap((id, k) => [
        mate('touch', k === 0 ? top : [ids[k - 1], plane(block, Z, 30)], [id, bottom[1]]),
        mate('touch', left, [id, plane(block, X, 10)]),
      ]),
    );
    expectAt(solved, 'b299', translation([-10, 0, 10 + 299 * 30]));
    expect(solved.degreesOfFreedom).toBe(300);
  });
});
