import { describe, expect, test } from 'vitest';
import { compose, IDENTITY, invert, rotation, scaling, translation } from '../brep/transform';
import { compareBreps } from '../compare';
import { idsOf } from './parts';
import { pointAt, replaceComponents } from './revise';
import { componentOf, solveAssembly } from './solving';
import { expectAt, makeBench, statuses } from './testing/bench';
import { circle, cylinder, DOWN, line, mate, plane, X, Z } from './testing/finders';

const bench = await makeBench();
const s = bench.shapes;
const entry = (id: string, model, more = {}) => ({ id, file: model.source.name, ...more });

/** The paper's body: a plate with a pin. The notch leaves it no symmetry. */
function bodyShape({ height = 10, at = [20, 20], pin = true } = {}) {
  const plate = s.cut(s.box([0, 0, 0], [70, 40, height]), s.box([62, 30, -1], [9, 11, 30]));
  return pin ? s.fuse(plate, s.cylinder([...at, height], 5, 25)) : plate;
}
const SEATED = translation([20, 20, 10]);
const POSE = compose(translation([120, -35, 60]), rotation([1, 2, 3], 2));
const plain = {
  body: await bench.part(bodyShape()),
  // An arm, so that its centre is off the axis and a needless turn would show.
  rot: await bench.part(s.cut(s.box([-12, -12, 0], [50, 24, 8]), s.cylinder([0, 0, -1], 5, 10))),
  changed: await bench.part(bodyShape({ height: 14, at: [26, 18] })),
  pinless: await bench.part(bodyShape({ pin: false })),
  stepped: await bench.part(s.cut(bodyShape(), s.box([40, -1, 2], [4, 42, 9]), s.box([44, -1, 7], [30, 42, 9]))),
};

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

function bodyAndRotor(body, by: 'stepId' | 'name' = 'stepId', rot = plain.rot) {
  return bench.assemble(
    [entry('body', body, { fixed: true }), entry('rot', rot)],
    [
      mate('touch', ['body', plane(body.brep, Z, 10)], ['rot', plane(rot.brep, DOWN, 0)], {}, by),
      mate('concentric', ['body', cylinder(body.brep, 5, [20, 20, 0])], ['rot', cylinder(rot.brep, 5)], {}, by),
    ],
  );
}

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

  test('in the wrong unit is placed rigidly, with a warning', async () => {
    const after = await bench.replace(
      await bodyAndRotor(plain.body),
      'body',
      await bench.part(s.transformed(bodyShape(), scaling(25.4))),
    );
    expect(after.remarks).toEqual([expect.stringContaining('25.4 times the size')]);
    expect(componentOf(after.assembly, 'body').matrix.slice(0, 3)).toEqual([
      expect.closeTo(1, 9),
      expect.closeTo(0, 9),
      expect.closeTo(0, 9),
    ]);
  });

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

describe('a reference that is open', () => {
  /** A matcher that doubts which of two faces the seat became. */
  const doubting = (models) => {
    const matching = compareBreps(models);
    const seat = models.before.faces.indexOf(plane(models.before, Z, 10));
    const rival = {
      before: [seat],
      after: [models.after.faces.indexOf(plane(models.after, Z, 39))],
      confidence: 0.4,
      reasons: [],
    };
    const doubt = (match) =>
      match.kind === 'face' && match.before.includes(seat)
        ? { ...match, status: 'review', alternatives: [rival] }
        : match;
    return { ...matching, matches: matching.matches.map(doubt) };
  };

  test('stays open through saving and further replacements, until it is re-pointed', async () => {
    const { assembly } = await bodyAndRotor(plain.body);
    const doubtful = await solveAssembly(
      (await replaceComponents(assembly, ['body'], plain.changed, doubting)).assembly,
    );
    const reopened = await bench.open(bench.save(doubtful));
    for (const solved of [doubtful, reopened, await bench.replace(reopened, 'body', plain.changed)]) {
      expect(statuses(solved)).toEqual(['review', 'ok']);
      expectAt(solved, 'rot', translation([26, 18, 10]));
      expect(solved.assembly.constraints[0].a.candidates).toHaveLength(2);
    }
    const unconfirmed = (one) => idsOf(componentOf(one, 'body')).face.filter((name) => name.includes('unconfirmed'));
    const mended = await solveAssembly(pointAt(reopened.assembly, 'c1', 'a', 'best'));
    expectAt(mended, 'rot', translation([26, 18, 14]));
    expect([unconfirmed(reopened.assembly).length, unconfirmed(mended.assembly).length]).toEqual([1, 0]);
    expect(statuses(await bench.open(bench.save(mended)))).toEqual(['ok', 'ok']);
  });

  test('is offered its old entity when that comes back, and is not bound to it', async () => {
    const lost = await bench.open(
      bench.save(await bench.replace(await bodyAndRotor(plain.body), 'body', plain.pinless)),
    );
    expect(statuses(lost)).toEqual(['ok', 'lost']);
    expect(statuses(await bench.replace(lost, 'body', plain.changed))).toEqual(['ok', 'lost']);
    expect(statuses(await bench.replace(lost, 'body', plain.body))).toEqual(['ok', 'review']);
  });

  test('comes from the pieces of a split face once they part ways', async () => {
    const slotted = await bench.part(s.cut(bodyShape(), s.box([40, -1, 2], [4, 42, 9])));
    const split = await bench.open(bench.save(await bench.replace(await bodyAndRotor(plain.body), 'body', slotted)));
    expect(statuses(split)).toEqual(['ok', 'ok']);
    expect(statuses(await bench.replace(split, 'body', plain.stepped))).toEqual(['review', 'ok']);
  });

  test('comes from an ID on a plainly different face', async () => {
    const body = await bench.stamped(plain.body);
    const [seat, side] = [plane(body.brep, Z, 10).name, plane(body.brep, X, 70).name];
    const swapped = Buffer.from(body.source.bytes)
      .toString()
      .replace(new RegExp(`${seat}|${side}`, 'g'), (id) => (id === seat ? side : seat));
    const after = await bench.replace(await bodyAndRotor(body), 'body', await bench.file(Buffer.from(swapped)));
    expect(statuses(after)).toEqual(['review', 'ok']);
    expectAt(after, 'rot', SEATED);
  });
});

describe('a component file that changed on disk', () => {
  async function reopenedAfter(body, revision) {
    const copy = await bench.file(body.source.bytes);
    const path = bench.save(await bodyAndRotor(copy));
    bench.overwrite(copy, revision);
    const opened = await bench.open(path);
    expect(opened.warnings).toEqual([`${copy.source.name} has changed since the assembly was saved.`]);
    return opened;
  }

  test('sends its references to review, though their record numbers still exist', async () => {
    const opened = await reopenedAfter(plain.body, plain.changed);
    for (const solved of [opened, await bench.open(bench.save(opened))]) {
      expect(statuses(solved)).toEqual(['review', 'review']);
      expectAt(solved, 'rot', SEATED);
    }
    const accepted = pointAt(pointAt(opened.assembly, 'c1', 'a', 'best'), 'c2', 'a', 'best');
    expectAt(await solveAssembly(accepted), 'rot', translation([26, 18, 14]));
  });

  test('keeps them where it bears their IDs', async () => {
    const opened = await reopenedAfter(plain.body, await bench.stamped(plain.changed, plain.body));
    expect(statuses(opened)).toEqual(['ok', 'ok']);
    expectAt(opened, 'rot', translation([26, 18, 14]));
  });

  test('keeps them where all are as they were, under other record numbers', async () => {
    const opened = await reopenedAfter(
      plain.body,
      await bench.part(s.cut(bodyShape(), s.cylinder([50, 15, -1], 3, 5))),
    );
    expect(statuses(opened)).toEqual(['ok', 'ok']);
    expectAt(opened, 'rot', SEATED);
  });

  test('loses one whose kind of face is gone', async () => {
    expect(statuses(await reopenedAfter(plain.body, plain.pinless))).toEqual(['review', 'lost']);
  });
});
