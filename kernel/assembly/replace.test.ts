import { describe, expect, test } from 'vitest';
import { compose, IDENTITY, invert, rotation, translation } from '../base/transform';
import { idsOf } from './parts';
import { componentOf } from './solving';
import { expectAt, statuses } from './testing/bench';
import { circle, cylinder, DOWN, line, mate, plane, X, Z } from './testing/finders';
import { entry, rotorBench, SEATED } from './testing/rotor';

const { bench, s, bodyShape, plain, bodyAndRotor } = await rotorBench();

const POSE = compose(translation([120, -35, 60]), rotation([1, 2, 3], 2));

const revisions = {
  'geometry changed': [plain.changed, translation([26, 18, 14])],
  'topology changed': [
    await bench.part(
      s.fuse(s.cut(bodyShape({ height: 12 }), s.box([-1, -1, -1], [8, 6, 20])), s.box([50, 5, 12], [6, 18, 9])),
    ),
    translation([20, 20, 12]),
  ],
  'the seat face filleted': [
    await bench.part(s.fillet(bodyShape({ height: 12 }), 2, ([x, y, z]) => z === 12 && (x === 0 || y === 0))),
    translation([20, 20, 12]),
  ],
  'a hole put into the seat face': [await bench.part(s.cut(bodyShape(), s.cylinder([50, 15, -1], 5, 12))), SEATED],
  'the seat face split by a slot': [
    await bench.part(s.cut(bodyShape({ height: 13 }), s.box([40, -1, 6], [4, 42, 9]))),
    translation([20, 20, 13]),
  ],
  'the pin cut in halves and moved': [
    await bench.part(s.inHalves(bodyShape({ at: [24, 20] }))),
    translation([24, 20, 10]),
  ],
};

describe.each([
  ['without IDs', false],
  ['with IDs', true],
])('%s', (_, withIds) => {
  const by = withIds ? 'name' : 'stepId';
  const first = (model) => (withIds ? bench.stamped(model) : model);
  const next = (model, before) => (withIds ? bench.stamped(model, before) : model);
  async function revise(revision) {
    const body = await first(plain.body);
    const before = await bodyAndRotor(body, by, await first(plain.rot));
    expectAt(before, 'rot', SEATED);
    return bench.replace(before, 'body', await next(revision, body));
  }

  test.each(Object.keys(revisions))('the rotor follows a body with %s', async (name) => {
    const [revision, expected] = revisions[name];
    const after = await revise(revision);
    expect(statuses(after)).toEqual(['ok', 'ok']);
    expectAt(after, 'body', IDENTITY);
    expectAt(after, 'rot', expected);
    expect(after.freedom[1]).toEqual({ slides: 0, turns: 1 });
    for (const { a } of after.assembly.constraints)
      expect(a.reason).toContain(withIds ? 'by its ID' : 'by its geometry');
  });

  test('two halves of a cylinder become one', async () => {
    const halves = await first(await bench.part(s.inHalves(bodyShape())));
    const after = await bench.replace(
      await bodyAndRotor(halves, by, await first(plain.rot)),
      'body',
      await next(plain.changed, halves),
    );
    expect(statuses(after)).toEqual(['ok', 'ok']);
    expectAt(after, 'rot', translation([26, 18, 14]));
  });

  test('a removed pin is lost, and the rotor stays', async () => {
    const after = await revise(plain.pinless);
    expect(statuses(after)).toEqual(['ok', 'lost']);
    expectAt(after, 'rot', SEATED);
    expect(after.degreesOfFreedom).toBe(3);
  });

  test('a body exported in another pose lands in place', async () => {
    const after = await revise(await bench.part(s.transformed(bodyShape({ at: [26, 18] }), POSE)));
    expect(statuses(after)).toEqual(['ok', 'ok']);
    expectAt(after, 'body', invert(POSE));
    expectAt(after, 'rot', translation([26, 18, 10]));
    expect(after.remarks).toEqual([expect.stringContaining('turned 114.6°')]);
  });

  test('nothing moves when one of two blocks joined at an edge is drilled elsewhere', async () => {
    const shape = s.box([0, 0, 0], [40, 30, 20]);
    const block = await first(await bench.part(shape));
    const hinged = compose(translation([40, 0, 20]), rotation([0, 1, 0], 0.4));
    const before = await bench.assemble(
      [entry('one', block, { fixed: true }), entry('two', block, { matrix: compose(translation([7, 0, 3]), hinged) })],
      [mate('touch', ['one', line(block.brep, [40, 15, 20])], ['two', line(block.brep, [0, 15, 0])], {}, by)],
    );
    expectAt(before, 'two', hinged);
    const drilled = await next(await bench.part(s.cut(shape, s.cylinder([12, 9, -1], 4, 22))), block);
    const after = await bench.replace(await bench.replace(before, 'one', drilled), 'two', drilled);
    expect(statuses(after)).toEqual(['ok']);
    expectAt(after, 'one', IDENTITY);
    expectAt(after, 'two', hinged);
  });

  test.each([
    ['on its floor', (x: number) => s.fuse(s.box([0, 0, 0], [120, 40, 5]), s.box([x, 0, 5], [8, 40, 30]))],
    [
      'with the end of its floor',
      (x: number) => s.fuse(s.box([0, 0, 0], [x + 8, 40, 5]), s.box([x, 0, 5], [8, 40, 30])),
    ],
  ])('a block follows a wall that moves 20 mm %s', async (_, walled) => {
    const [base, block] = [
      await first(await bench.part(walled(60))),
      await first(await bench.part(s.box([0, 0, 0], [10, 10, 10]))),
    ];
    const before = await bench.assemble(
      [entry('base', base, { fixed: true }), entry('block', block, { position: [0, 12, 0] })],
      [
        mate('touch', ['base', plane(base.brep, [-1, 0, 0], -60)], ['block', plane(block.brep, X, 10)], {}, by),
        mate('touch', ['base', plane(base.brep, Z, 5)], ['block', plane(block.brep, DOWN, 0)], {}, by),
      ],
    );
    expectAt(before, 'block', translation([50, 12, 5]));
    const after = await bench.replace(before, 'base', await next(await bench.part(walled(80)), base));
    expect(statuses(after)).toEqual(['ok', 'ok']);
    expectAt(after, 'base', IDENTITY);
    expectAt(after, 'block', translation([70, 12, 5]));
  });

  test('four screws follow their own holes when the pitch goes from 40 to 60', async () => {
    const corners = (pitch: number) =>
      [-1, 1].flatMap((x) => [-1, 1].map((y) => [(x * pitch) / 2, (y * pitch) / 2, 6]));
    const drilled = (pitch: number) =>
      bench.part(
        s.cut(s.box([-50, -50, 0], [100, 100, 6]), ...corners(pitch).map(([x, y]) => s.cylinder([x, y, -1], 3, 8))),
      );
    const plate = await first(await drilled(40));
    const screw = await first(await bench.part(s.fuse(s.cylinder([0, 0, 0], 5, 4), s.cylinder([0, 0, -12], 3, 12))));
    const before = await bench.assemble(
      [entry('plate', plate, { fixed: true }), ...corners(40).map((_, k) => entry(`s${k}`, screw))],
      corners(40).flatMap((at, k) => [
        mate(
          'concentric',
          ['plate', k < 2 ? cylinder(plate.brep, 3, at) : circle(plate.brep, 3, at)],
          [`s${k}`, cylinder(screw.brep, 3)],
          {},
          by,
        ),
        mate('touch', ['plate', plane(plate.brep, Z, 6)], [`s${k}`, plane(screw.brep, DOWN, 0)], {}, by),
      ]),
    );
    const after = await bench.replace(before, 'plate', await next(await drilled(60), plate));
    expect(statuses(after)).toEqual(Array(8).fill('ok'));
    for (const [k, at] of corners(60).entries()) expectAt(after, `s${k}`, translation(at));
  });

  test('a four-bar closes again when its coupler grows', async () => {
    const bar = (length: number) =>
      bench.part(
        s.cut(
          s.box([-6, -6, 0], [length + 12, 12, 4]),
          s.cylinder([0, 0, -1], 2, 6),
          s.cylinder([length, 0, -1], 3, 6),
        ),
      );
    const [short, long] = [await first(await bar(30)), await first(await bar(40))];
    const eye = (id: string, { brep }, x: number) => [id, cylinder(brep, x ? 3 : 2, [x, 0, 0])];
    const upright = (x: number) => compose(translation([x, 0, 0]), rotation(Z, Math.PI / 2));
    const before = await bench.assemble(
      [
        entry('ground', long, { fixed: true }),
        entry('crank', short, { fixed: true, matrix: upright(0) }),
        entry('coupler', long, { position: [0, 30, 4] }),
        entry('rocker', short, { matrix: upright(40) }),
      ],
      [
        mate('concentric', eye('crank', short, 30), eye('coupler', long, 0), {}, by),
        mate('concentric', eye('coupler', long, 40), eye('rocker', short, 30), {}, by),
        mate('concentric', eye('rocker', short, 0), eye('ground', long, 40), {}, by),
      ],
    );
    const after = await bench.replace(before, 'coupler', await next(await bar(50), long));
    expect(statuses(after)).toEqual(['ok', 'ok', 'ok']);
    // The crank's tip is 50 from the rocker's pivot, so the triangle has sides of 50, 50 and 30.
    const angle = Math.atan2(30, -40) - Math.acos(15 / 50);
    expectAt(after, 'rocker', compose(translation([40, 0, 0]), rotation(Z, angle)));
  });
});

describe('a replacement', () => {
  test('works from IGES, whose entities have no record numbers, through saving', async () => {
    const iges = await bench.file(s.igesBytes(bodyShape({ height: 12 })), 'body.igs');
    const reopened = await bench.open(bench.save(await bench.replace(await bodyAndRotor(plain.body), 'body', iges)));
    expectAt(reopened, 'rot', translation([20, 20, 12]));
    const after = await bench.replace(reopened, 'body', plain.changed);
    expect(statuses(after)).toEqual(['ok', 'ok']);
    expectAt(after, 'rot', translation([26, 18, 14]));
  });

  test('hands the IDs down, also through saving', async () => {
    const before = await bodyAndRotor(plain.body);
    const pinId = ({ assembly }) =>
      idsOf(componentOf(assembly, 'body')).face[assembly.constraints[1].a.target.indices[0]];
    const reopened = await bench.open(bench.save(await bench.replace(before, 'body', plain.changed)));
    expect(pinId(await bench.replace(reopened, 'body', revisions['topology changed'][0]))).toBe(pinId(before));
  });
});
