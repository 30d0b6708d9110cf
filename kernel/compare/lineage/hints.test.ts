import { describe, expect, test } from 'vitest';
import { applySettings } from '../../history/macro/settings';
import {
  circle,
  edge,
  endCap,
  level,
  MacroBuilder,
  outline,
  rectangle,
  side,
} from '../../history/macro/testing/builder';
import { block, compared, FRONT, replayed, spandrel, TOP } from '../../history/macro/testing/replay';
import { writeMacro } from '../../history/macro/xml';
import { compareBreps } from '../compare';
import { lineageHints } from './hints';

const piece = (name, place, total) => name.replace(':0,0:', `:${place},${total}:`);
/** Slots 4 wide across the top, from each x. */
const slotted = (...places) =>
  block()
    .sketch(
      'S',
      level(TOP, 10),
      places.flatMap((x) => rectangle([x, -1], [x + 4, 41], `At${x}.`)),
    )
    .cut('Slots', 'S', 3);
const edited = (macro, ...settings) => writeMacro(applySettings(macro.macro(), settings, 'part.xml'));

describe('split faces', () => {
  test('pieces count from the highest, and keep their numbers when one grows past the other', async () => {
    for (const reach of [50, 70]) {
      const macro = new MacroBuilder()
        .sketch(
          'Sketch1',
          'XYPlane',
          outline([
            [0, 0],
            [60, 0],
            [reach, 40],
            [0, 40],
          ]),
        )
        .pad('Pad1', 'Sketch1', 10)
        .sketch('S', level(TOP, 10), rectangle([-1, 10], [80, 14]))
        .cut('Slot', 'S', 3);
      const model = await replayed(macro);
      expect(model.face(piece(TOP, 1, 2)).box.min[1]).toBeCloseTo(14);
      expect(model.face(piece(TOP, 2, 2)).box.max[1]).toBeCloseTo(10);
    }
  });

  test('two edges between the same faces, seams and their vertices have names of their own', async () => {
    const notched = await replayed(block().hole('H', TOP, [30, 0, 10], 5, 4));
    expect(notched.brep.edges.find(({ name }) => name === `${edge(TOP, FRONT)}@1,2`).midpoint[0]).toBeCloseTo(47.5);
    const rod = await replayed(new MacroBuilder().sketch('S', 'XYPlane', [circle('C', [0, 0], 5)]).pad('P', 'S', 9));
    const wall = side('P', 'S', 'C');
    expect(rod.names).toEqual(expect.arrayContaining([edge(wall, wall), `${endCap('P')}#${wall}#${wall}`]));
  });
});

describe('local matching', () => {
  const FILLET = spandrel(2).area;

  test('a fillet on an edge that has been split takes all the pieces', async () => {
    const model = await replayed(slotted(10, 40).fillet('F', [edge(TOP, FRONT)], 2));
    expect(model.volume).toBeCloseTo(24000 - 960 - 52 * FILLET, 4);
    expect(model.faces).toContain('F,Pad1,-2,Pad1,Line1,0,FilletFeature:3,3:0;0');
  });

  test('a numbered piece is that piece, and the whole once the pieces have joined', async () => {
    const reference = [edge(FRONT, piece(TOP, 2, 3))];
    expect((await replayed(slotted(10, 40).fillet('F', reference, 2))).volume).toBeCloseTo(
      24000 - 960 - 26 * FILLET,
      4,
    );
    expect((await replayed(block().fillet('F', reference, 2))).volume).toBeCloseTo(24000 - 60 * FILLET, 4);
  });

  test('renumbered pieces are offered and not guessed, unless it makes no difference', async () => {
    const renumbered = () => slotted(10, 25, 40);
    const message = await replayed(renumbered().fillet('F', [edge(piece(TOP, 2, 3), FRONT)], 2)).catch(
      (error) => error.message,
    );
    expect(message).toContain('is ambiguous');
    expect(message.split('\n  ').slice(1).sort()).toEqual(
      [1, 2, 3, 4].map((place) => edge(piece(TOP, place, 4), FRONT)),
    );
    expect((await replayed(renumbered().hole('H', piece(TOP, 2, 3), [20, 20, 10], 2, 10))).volume).toBeCloseTo(
      24000 - 1440 - 40 * Math.PI,
      4,
    );
  });

  test('a sketch on a merged face whose parents have parted is asked about', async () => {
    const merged = 'Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:1;Pad2,0,-2,0,0,0,ExtrudeFeature';
    const macro = block()
      .sketch('S', 'XYPlane', rectangle([60, 0], [80, 40]))
      .pad('Pad2', 'S', 14)
      .sketch('T', level(merged, 10), [circle('C', [9, 9], 2)]);
    await expect(replayed(macro)).rejects.toThrow(/T \(line \d+\): the face that it refers to is ambiguous/);
  });

  test('a reference finds a face through a draft, and in the spelling of the paper', async () => {
    const macro = block()
      .add('SOLID_Create_Draft', 'D', {
        target_faces: [FRONT],
        pulling_origin: [0, 0, 0],
        pulling_direction: [0, 0, 1],
        draft_angle: 45,
      })
      .hole('H', '[Pad1, Sketch 1, Line 1, 0, 0, 0, Extrude Feature: 0, 0:0, 0]', [30, 5, 5], 1, 2);
    expect((await replayed(macro)).volume).toBeCloseTo(24000 - 3000 - 2 * Math.PI, 4);
  });

  test("a name that holds the grammar's marks is escaped, and found either way", async () => {
    const macro = block()
      .hole('Hole #1, deep', TOP, [20, 20, 10], 4, 10)
      .chamfer('C', [edge(TOP, side('Hole #1, deep', '0', 'Side', 'Hole'))], 1);
    expect((await replayed(macro)).faces).toContain('Hole %231%2C deep,0,Side,0,0,0,HoleFeature:0,0:0;0');
  });

  test('a reference stays on its copy when a row of copies becomes a grid', async () => {
    const macro = block()
      .hole('H', TOP, [10, 10, 10], 2, 10)
      .grid('G', ['H'], [[1, 0, 0], 1, 15], [[0, 1, 0], 2, 15])
      .chamfer('C', [edge(TOP, 'H,0,Side,0,0,1,PatternFeature:0,0:0;0')], 1);
    const { brep } = await replayed(edited(macro, 'G.column_number=2'));
    expect(
      brep.faces
        .find(({ name }) => name.startsWith('C,'))
        .centroid.slice(0, 2)
        .map(Math.round),
    ).toEqual([10, 25]);
  });

  test('what depends on a suppressed feature is skipped, and the rest is built', async () => {
    const wall = side('H', '0', 'Side', 'Hole');
    const macro = block()
      .hole('H', TOP, [10, 10, 10], 2, 10)
      .grid('G', ['H'], [[1, 0, 0], 2, 15])
      .fillet('F', [edge(TOP, wall), edge(TOP, FRONT)], 2);
    const model = await replayed(edited(macro, 'H.suppressed=1'));
    expect(model.volume).toBeCloseTo(24000 - 60 * FILLET, 4);
    expect(model.warnings).toEqual([
      expect.stringMatching(/: G .*skipped: it depends on H/),
      expect.stringMatching(/: F .*part of its selection/),
    ]);
  });
});

describe('global matching', () => {
  const drilled = (...holes) =>
    replayed(
      block()
        .sketch(
          'S',
          level(TOP, 10),
          holes.map(([name, x]) => circle(name, [x, 20], 3)),
        )
        .cut('K', 'S', 10),
    );
  const partnerOf = (matches, name) => matches.find(({ before }) => before.includes(name)).after;
  const wall = (curve) => side('K', 'S', curve);

  test('names hold where geometry would mislead', async () => {
    const matches = compared(await drilled(['A', 10], ['B', 40]), await drilled(['A', 40], ['B', 10]));
    expect(matches).toContainEqual(
      expect.objectContaining({ before: [wall('A')], after: [wall('A')], origin: 'history', status: 'auto' }),
    );
  });

  test('curves that were renumbered go by geometry', async () => {
    const matches = compared(await drilled(['C1', 10], ['C2', 25], ['C3', 45]), await drilled(['C1', 25], ['C2', 45]));
    expect(['C1', 'C2', 'C3'].map((curve) => partnerOf(matches, wall(curve)))).toEqual([
      [],
      [wall('C1')],
      [wall('C2')],
    ]);
  });

  test('renumbered curves go by geometry when the depth has changed too', async () => {
    const part = (corners, holes, depth) =>
      replayed(
        new MacroBuilder()
          .sketch('S', 'XYPlane', [
            ...outline(corners),
            ...holes.map((x, index) => circle(`C${index + 1}`, [x, 20], 3)),
          ])
          .pad('K', 'S', depth),
      );
    const corners = rectangle([0, 0], [60, 40]).map(({ values }) => values.start_point);
    const matches = compared(
      await part(corners, [10, 25, 45], 10),
      await part([...corners.slice(1), corners[0]], [25, 45], 14),
    );
    expect(['Line1', 'Line2', 'C1', 'C2', 'C3'].map((curve) => partnerOf(matches, wall(curve)))).toEqual([
      [wall('Line4')],
      [wall('Line1')],
      [],
      [wall('C1')],
      [wall('C2')],
    ]);
  });

  test('a split is found by lineage, and when 3 pieces become 4 geometry decides', async () => {
    const [whole, three, four] = [
      await replayed(block()),
      await replayed(slotted(10, 40)),
      await replayed(slotted(10, 40, 50)),
    ];
    expect(compared(whole, three)).toContainEqual(
      expect.objectContaining({ before: [TOP], relation: 'split', origin: 'history' }),
    );
    const matches = compared(three, four);
    expect([1, 2, 3].map((place) => partnerOf(matches, piece(TOP, place, 3)))).toEqual([
      [piece(TOP, 1, 4), piece(TOP, 2, 4)],
      [piece(TOP, 3, 4)],
      [piece(TOP, 4, 4)],
    ]);
  });

  test('pieces of the same count are not paired by number when another slot made them', async () => {
    const [before, after] = [await replayed(slotted(10, 25)), await replayed(slotted(25, 45))];
    const hinted = lineageHints({ before: before.brep, after: after.brep }).flatMap((hint) =>
      hint.before.map((face) => before.brep.faces[face].name),
    );
    expect(hinted).toContain(FRONT);
    expect(hinted.filter((name) => name.startsWith('Pad1,0,-2'))).toEqual([]);
  });

  test('a copy that a pattern has lost is not one that it has gained', async () => {
    const grid = (columns, rows) =>
      replayed(
        block()
          .hole('H', TOP, [10, 10, 10], 2, 10)
          .grid('G', ['H'], [[1, 0, 0], columns, 12], [[0, 1, 0], rows, 12]),
      );
    const matches = compared(await grid(4, 1), await grid(3, 2));
    expect(partnerOf(matches, 'H,0,Side,0,0,3,PatternFeature:0,0:0;0')).toEqual([]);
    expect(matches.filter(({ relation, status }) => relation === 'added' && status === 'auto')).toHaveLength(3);
  });

  test('edges and vertices follow their faces', async () => {
    const models = {
      before: (await drilled(['A', 10], ['B', 40])).brep,
      after: (await drilled(['A', 40], ['B', 12])).brep,
    };
    const bounds = compareBreps(models).matches.filter(({ kind }) => kind !== 'face');
    expect(bounds).toHaveLength(18 + 12);
    for (const { kind, before, after } of bounds) {
      const list = kind === 'edge' ? 'edges' : 'vertices';
      expect(after.map((index) => models.after[list][index].name)).toEqual(
        before.map((index) => models.before[list][index].name),
      );
    }
  });
});
