import { describe, expect, test } from 'vitest';
import { shapeBuilders } from '../../occt/testing/shapes';
import { circle, edge, endCap, level, MacroBuilder, rectangle, side, startCap } from './testing/builder';
import { BACK, block, builds, FRONT, LEFT, RIGHT, replayed, spandrel, TOP } from './testing/replay';

const { PI } = Math;
const BLOCK = 60 * 40 * 10;

describe('blends', () => {
  test('a fillet and a chamfer are named by the faces at their edge', async () => {
    const macro = block()
      .fillet('Fillet1', [edge(FRONT, TOP)], 3)
      .chamfer('Chamfer1', [edge(TOP, BACK)], 2);
    const model = await builds(macro, BLOCK - 60 * (spandrel(3).area + 2), 8);
    expect(model.faces).toContain('Fillet1,Pad1,-2,Pad1,Line1,0,FilletFeature:0,0:0;0');
    expect(model.faces).toContain('Chamfer1,Pad1,-2,Pad1,Line3,0,ChamferFeature:0,0:0;0');
  });

  test('three fillets meet in a named corner', async () => {
    const macro = block().fillet('F', [edge(FRONT, TOP), edge(LEFT, TOP), edge(FRONT, LEFT)], 3);
    const model = await builds(macro, BLOCK - spandrel(3).area * (57 + 37 + 7) - 27 * (1 - PI / 6), 10);
    expect(model.face('F,Pad1,-2,Pad1,Line1,Pad1,Line4,FilletFeature:0,0:0;0').surface.type).toBe('sphere');
  });

  test('two fillets use up the face between them, and no more than that', async () => {
    const nose = (radius) => block().fillet('F', [edge(TOP, FRONT), edge(startCap('Pad1'), FRONT)], radius);
    const model = await builds(nose(5), BLOCK - 120 * spandrel(5).area, 6);
    expect(model.faces).not.toContain(FRONT);
    await expect(replayed(nose(5.5))).rejects.toThrow('a fillet of 5.5 mm does not fit these edges');
  });

  test('four fillets turn a square bar into a rod', async () => {
    const corners = [edge(FRONT, RIGHT), edge(RIGHT, BACK), edge(BACK, LEFT), edge(LEFT, FRONT)];
    await builds(block(10, 10, 20).fillet('F', corners, 5), 500 * PI, 3);
  });

  test('fillets round the whole floor of a slot', async () => {
    const slot = block()
      .sketch('S', level(TOP, 10), rectangle([25, -5], [35, 45]))
      .cut('K', 'S', 8);
    const corners = ['Line2', 'Line4'].map((wall) => edge(endCap('K'), side('K', 'S', wall)));
    await builds(slot.fillet('F', corners, 5), BLOCK - 3200 + 80 * spandrel(5).area, 10);
  });

  test('a selected face stands for its edges', async () => {
    await builds(block().chamfer('C', [TOP], 3), BLOCK - 4.5 * 200 + 4 * 9, 10);
  });
});

describe('holes', () => {
  test('simple, with a centre that follows the face', async () => {
    const model = await builds(block().hole('H', TOP, [20, 20, 3], 4, 6), BLOCK - 96 * PI, 8);
    expect(model.face('H,0,Bottom,0,0,0,HoleFeature:0,0:0;0').centroid[2]).toBeCloseTo(4);
    expect(model.face('H,0,Side,0,0,0,HoleFeature:0,0:0;0').area).toBeCloseTo(48 * PI);
  });

  test('counterbored with a drill point, and countersunk', async () => {
    await builds(block().counterbore('H', TOP, [20, 20, 10], [5, 2], [3, 4], 90), BLOCK - PI * (50 + 36 + 9), 10);
    await builds(block().countersink('H', RIGHT, [60, 20, 5], 2, 12, 4), BLOCK - PI * (40 + (2 / 3) * 28), 9);
  });

  test('beside its face, and so inside the material, with a warning', async () => {
    const pocket = block()
      .sketch('S', level(TOP, 10), [circle('C', [10, 10], 5)])
      .cut('K', 'S', 3);
    const { warnings } = await builds(pocket.hole('H', endCap('K'), [40, 20, 7], 2, 4), BLOCK - 91 * PI, 11);
    expect(warnings).toEqual([expect.stringContaining('material covers its mouth')]);
  });

  test('into a curved face', async () => {
    const rod = new MacroBuilder().sketch('S', 'XYPlane', [circle('C', [0, 0], 10)]).pad('P', 'S', 30);
    const model = await replayed(rod.hole('H', side('P', 'S', 'C'), [0, 10, 15], 2, 6));
    expect(model.faces).toHaveLength(5);
    expect(model.face('H,0,Bottom,0,0,0,HoleFeature:0,0:0;0').centroid[1]).toBeCloseTo(4);
  });
});

describe('patterns', () => {
  const drilled = () =>
    block()
      .sketch('Sketch2', level(TOP, 10), [circle('Circle1', [8, 8], 2)])
      .cut('Cut1', 'Sketch2', 'ThroughAll');
  const copy = (instance) => `Cut1,Sketch2,Circle1,0,0,${instance},PatternFeature:0,0:0;0`;
  const placeOf = (model, name) => model.face(name).centroid.slice(0, 2).map(Math.round);

  test('a grid keeps plain numbers in its first row', async () => {
    const model = await builds(
      drilled().grid('G', ['Cut1'], [[1, 0, 0], 3, 10], [[0, 2, 0], 2, 12]),
      BLOCK - 240 * PI,
      12,
    );
    expect([2, '0.1', '2.1'].map((instance) => placeOf(model, copy(instance)))).toEqual([
      [28, 8],
      [8, 20],
      [28, 20],
    ]);
  });

  test('the later form finds a copy in the first column', async () => {
    const later = `G,0,2,{${side('Cut1', 'Sketch2', 'Circle1')}},PatternFeature:0,0:0;0`;
    const column = drilled().grid('G', ['Cut1'], [[1, 0, 0], 1, 0], [[0, 1, 0], 3, 12]);
    const model = await builds(column.chamfer('C', [edge(later, TOP)], 1), BLOCK - PI * (120 + 7 / 3), 10);
    expect(placeOf(model, 'C,Pad1,-2,Cut1,Circle1,0,ChamferFeature:0,0:0;0')).toEqual([8, 32]);
  });

  test('a face stands for its feature, and a sketch comes along', async () => {
    const selected = ['Sketch2', side('Cut1', 'Sketch2', 'Circle1')];
    await builds(drilled().grid('G', selected, [[1, 0, 0], 2, 10]), BLOCK - 80 * PI, 8);
  });

  test('of a pattern, and of one feature twice', async () => {
    const row = () => drilled().grid('Row', ['Cut1'], [[1, 0, 0], 2, 10]);
    const nested = await builds(row().grid('Up', ['Row'], [[0, 1, 0], 3, 10]), BLOCK - 240 * PI, 12);
    expect(['Up/2', '1/Up/2'].map((instance) => placeOf(nested, copy(instance)))).toEqual([
      [8, 28],
      [18, 28],
    ]);
    const twice = await builds(row().grid('Up', ['Cut1'], [[0, 1, 0], 2, 10]), BLOCK - 120 * PI, 9);
    expect([1, 'Up/1'].map((instance) => placeOf(twice, copy(instance)))).toEqual([
      [18, 8],
      [8, 18],
    ]);
  });

  test('in rings, with and without turning the copies', async () => {
    const peg = (more) =>
      block()
        .sketch('S', level(TOP, 10), rectangle([36, 19], [40, 21]))
        .pad('Peg', 'S', 3)
        .ring('R', ['Peg'], 4, { center_position: [30, 20, 0], ...more });
    const turned = await builds(peg({ radial_number: 2, radial_spacing: 7 }), BLOCK + 8 * 24, 46);
    expect(placeOf(turned, 'Peg,S,Line2,0,0,1.1,PatternFeature:0,0:0;0')).toEqual([30, 37]);
    expect(
      placeOf(
        await builds(peg({ radial_alignment: 0 }), BLOCK + 4 * 24, 26),
        'Peg,S,Line2,0,0,1,PatternFeature:0,0:0;0',
      ),
    ).toEqual([32, 28]);
  });

  test('a chamfer is copied with its hole, and chamfers on copies get their own names', async () => {
    const rim = (wall) => edge(TOP, wall);
    const volume = BLOCK - 3 * PI * (40 + 7 / 3);
    const wall = side('Cut1', 'Sketch2', 'Circle1');
    const copied = await builds(
      drilled()
        .chamfer('C', [rim(wall)], 1)
        .grid('G', ['C', 'Cut1'], [[1, 0, 0], 3, 10]),
      volume,
      12,
    );
    expect(placeOf(copied, 'C,Pad1,-2,Cut1,Circle1,2,PatternFeature:0,0:0;0')).toEqual([28, 8]);
    const later = `G,2,0,{${wall}},PatternFeature:0,0:0;0`;
    const each = await builds(
      drilled()
        .grid('G', ['Cut1'], [[1, 0, 0], 3, 10])
        .chamfer('C', [wall, copy(1), later].map(rim), 1),
      volume,
      12,
    );
    expect(placeOf(each, 'C,Pad1,-2,Cut1,Circle1,2,ChamferFeature:0,0:0;0')).toEqual([28, 8]);
  });
});

describe('shell, draft and offset', () => {
  test.each([
    [2, 0, BLOCK - 56 * 36 * 8],
    [0, 1, 62 * 42 * 11 - BLOCK],
    [2, 1, 62 * 42 * 11 - 56 * 36 * 8],
  ])('a shell %i inside and %i outside', async (inner, outer, volume) => {
    const model = await builds(block().shell('Shell1', [TOP], inner, outer), volume, 11);
    expect(model.face(`Shell1,{${LEFT}},ShellFeature:0,0:0;0`).centroid[0]).toBeCloseTo(inner);
    expect(model.face(LEFT).centroid[0]).toBeCloseTo(-outer);
    expect(model.face(TOP).centroid[2]).toBeCloseTo(10);
  });

  test('a shell with no opening is hollow', async () => {
    await builds(block().shell('Shell1', [], 2), BLOCK - 56 * 36 * 6, 12);
    await builds(block().shell('Shell1', [], 2, 1), 62 * 42 * 12 - 56 * 36 * 6, 12);
  });

  const drafted = () =>
    block().add('SOLID_Create_Draft', 'Draft1', {
      target_faces: [LEFT, RIGHT],
      pulling_origin: [0, 0, 0],
      pulling_direction: [0, 0, 1],
      draft_angle: 45,
    });

  test('a round and a pin that are thinner than the wall leave no trace inside', async () => {
    const part = block()
      .fillet('F', [edge(FRONT, RIGHT)], 1)
      .sketch('S', level(TOP, 10), [circle('C', [30, 20], 1.5)])
      .pad('Pin', 'S', 4)
      .shell('Shell1', [startCap('Pad1')], 2);
    await builds(part, BLOCK - 10 * spandrel(1).area + 9 * PI - 56 * 36 * 8, 14);
  });

  test('each lump gets its own shell', async () => {
    const pair = block().grid('G', ['Pad1'], [[1, 0, 0], 2, 70]);
    await builds(pair.shell('Shell1', [TOP], 2), 2 * BLOCK - 56 * 36 * (8 + 6), 23);
  });

  test('tangent faces are offset together', async () => {
    const round = 'F,Pad1,Line1,Pad1,Line2,0,FilletFeature:0,0:0;0';
    const part = block()
      .fillet('F', [edge(FRONT, RIGHT)], 5)
      .add('SOLID_Create_Offset', 'O', { target_faces: [FRONT, round, RIGHT], offset_thickness: 2 });
    await builds(part, 10 * (62 * 42 - spandrel(7).area), 7);
  });

  test('a draft narrows the part in the pulling direction', async () => {
    const model = await builds(drafted(), 40 * 500, 6);
    expect(model.face(`Draft1,{${LEFT}},DraftFeature:0,0:0;0`).centroid[0]).toBeCloseTo(5);
  });

  const offset = (macro, target_faces, offset_thickness) =>
    macro.add('SOLID_Create_Offset', 'Offset1', { target_faces, offset_thickness });

  test('an offset face takes its neighbours along', async () => {
    const model = await builds(offset(drafted(), [TOP], 5), 40 * 45 * 15, 6);
    expect(model.face(`Offset1,{${TOP}},OffsetFeature:0,0:0;0`).area).toBeCloseTo(1200);
    expect(model.faces).toContain(FRONT);
    await builds(offset(drafted(), [TOP], -4), 40 * 54 * 6, 6);
    await builds(offset(block(), [TOP, RIGHT], 2), 62 * 40 * 12, 6);
  });

  test('an offset face grows its rounded corners', async () => {
    const macro = block().fillet('R', [edge(FRONT, LEFT), edge(BACK, RIGHT)], 5);
    await builds(offset(macro, [TOP], 3), 13 * (2400 - 2 * spandrel(5).area), 8);
  });

  test('an offset wall narrows a hole', async () => {
    const macro = block().hole('H', TOP, [20, 20, 10], 5, 10);
    await builds(offset(macro, ['H,0,Side,0,0,0,HoleFeature:0,0:0;0'], 2), BLOCK - 90 * PI, 7);
  });
});

test('an imported solid is named and built on', async () => {
  const shapes = await shapeBuilders();
  const companions = { 'base.step': shapes.stepBytes(shapes.box([0, 0, 0], [60, 40, 10])) };
  const imported = () => new MacroBuilder().add('SOLID_Import_Brep', 'Import1', { file_path: 'base.step' });
  const { brep } = await builds(imported(), BLOCK, 6, { companions });
  const top = brep.faces.find((face) => face.meanNormal[2] > 0.9).name;
  expect(top).toMatch(/^Import1,0,Face[0-5],0,0,0,BrepFeature:0,0:0;0$/);
  await builds(imported().hole('H', top, [9, 9, 10], 2, 20), BLOCK - 40 * PI, 7, { companions });
});
