import { describe, expect, test } from 'vitest';
import { shapeBuilders } from '../occt/testing/shapes';
import {
  arc,
  centerline,
  circle,
  edge,
  endCap,
  level,
  line,
  MacroBuilder,
  outline,
  rectangle,
  side,
  startCap,
  UPRIGHT,
} from './testing/builder';
import { BACK, block, FRONT, LEFT, RIGHT, replayed, spandrel, TOP } from './testing/replay';

const { PI } = Math;
const BLOCK = 60 * 40 * 10;

async function builds(macro, volume, faces, options?) {
  const model = await replayed(macro, options);
  expect(model.volume / volume).toBeCloseTo(1, 6);
  expect(model.faces).toHaveLength(faces);
  return model;
}

describe('sketches', () => {
  test('curves join in any order and direction, through rounding noise', async () => {
    const curves = [
      line('c', [0, 20], [30.0000004, 20]),
      line('a', [30, 0], [0, 0]),
      arc('b', [30, 10], [30, 0.0000003], [30, 20]),
      line('d', [0, 0], [-1e-14, 20]),
    ];
    const model = await builds(
      new MacroBuilder().sketch('S', 'XYPlane', curves).pad('P', 'S', 5),
      5 * (600 + 50 * PI),
      6,
    );
    expect(model.face('P,S,b,0,0,0,ExtrudeFeature:0,0:0;0').surface.type).toBe('cylinder');
    expect(model.face('P,0,-2,0,0,0,ExtrudeFeature:0,0:0;0').centroid[2]).toBeCloseTo(5);
  });

  test('loops nest and stand apart', async () => {
    const curves = [
      circle('Island', [20, 20], 4),
      ...rectangle([0, 0], [40, 40]),
      circle('Hole', [20, 20], 10),
      circle('Apart', [60, 20], 5),
    ];
    const model = await builds(
      new MacroBuilder().sketch('S', 'XYPlane', curves).pad('P', 'S', 2),
      2 * (1600 - 59 * PI),
      13,
    );
    expect(model.face('P,0,-2,0,0,0,ExtrudeFeature:1,3:0;0').area).toBeCloseTo(25 * PI);
    expect(model.face('P,0,-2,0,0,0,ExtrudeFeature:3,3:0;0').area).toBeCloseTo(16 * PI);
  });

  test('a sketch follows its face and its datum plane', async () => {
    const macro = block(60, 40, 25)
      .sketch('Sketch2', level(TOP, 10), [circle('Circle1', [10, 10], 5)])
      .pad('Boss', 'Sketch2', 4)
      .plane('Plane1', TOP, -5)
      .sketch('Sketch3', level('Plane1', 5), [circle('Circle1', [40, 10], 5)])
      .cut('Void', 'Sketch3', 3);
    const model = await builds(macro, 60000 + 25 * PI, 11);
    expect(model.face(endCap('Boss')).centroid[2]).toBeCloseTo(29);
    expect(model.face(endCap('Void')).centroid[2]).toBeCloseTo(17);
  });

  test('a free datum plane carries a sketch', async () => {
    const macro = new MacroBuilder()
      .add('CONSTRAINTS_Create_3DReference_OffsetPlanes2', 'Plane', {
        origin: [7, 0, 0],
        xdirection: [0, 1, 0],
        ydirection: [0, 0, 1],
        flip: 1,
      })
      .sketch('S', 'Plane', [circle('C', [0, 0], 2)])
      .pad('P', 'S', 3);
    expect((await builds(macro, 12 * PI, 3)).face(endCap('P')).centroid[0]).toBeCloseTo(4);
  });
});

describe('extrude', () => {
  test.each([
    [0, 7, -3],
    [1, -7, 3],
  ])('with flip %i the caps lie at %i and %i', async (flip, end, start) => {
    const macro = new MacroBuilder()
      .sketch('S', 'XYPlane', [circle('C', [0, 0], 1)])
      .pad('P', 'S', 7, { end_depth: 3, flip });
    const model = await builds(macro, 10 * PI, 3);
    expect([endCap('P'), startCap('P')].map((name) => Math.round(model.face(name).centroid[2]))).toEqual([end, start]);
  });

  const channel = () =>
    new MacroBuilder()
      .sketch(
        'Sketch1',
        UPRIGHT,
        outline([
          [0, 0],
          [40, 0],
          [40, 5],
          [5, 5],
          [5, 20],
          [40, 20],
          [40, 27],
          [0, 27],
        ]),
      )
      .pad('Pad1', 'Sketch1', 20);
  const CHANNEL = 20 * (200 + 75 + 280);

  test.each([
    ['ThroughAll', 12, 12],
    ['ThroughNext', 7, 11],
  ])('a cut %s', async (condition, length, faces) => {
    const on = level(side('Pad1', 'Sketch1', 'Line7'), 27);
    await builds(
      channel()
        .sketch('S', on, [circle('C', [25, -10], 3)])
        .cut('Cut', 'S', condition),
      CHANNEL - 9 * PI * length,
      faces,
    );
  });

  test('a protrusion up to the next face, and through all', async () => {
    const on = level(side('Pad1', 'Sketch1', 'Line3'), 5);
    await builds(
      channel()
        .sketch('S', on, [circle('C', [25, -10], 3)])
        .pad('Post', 'S', 'ThroughNext'),
      CHANNEL + 9 * PI * 15,
      11,
    );
    await builds(
      channel()
        .sketch('S', on, [circle('C', [60, -10], 3)])
        .pad('Post', 'S', 'ThroughAll'),
      CHANNEL + 9 * PI * 22,
      13,
    );
  });
});

describe('revolve', () => {
  const ring = (curves = []) => new MacroBuilder().sketch('S', 'XYPlane', [...rectangle([10, 0], [20, 5]), ...curves]);

  test('about the y axis, or the last centerline', async () => {
    const whole = await builds(ring().revolve('R', 'S'), 1500 * PI, 4);
    expect(whole.face('R,S,Line3,0,0,0,RevolveFeature:0,0:0;0').area).toBeCloseTo(300 * PI);
    await builds(ring([centerline([0, 0], [0, 1]), centerline([0, -5], [1, -5])]).revolve('R', 'S'), 750 * PI, 4);
  });

  test('a part turn has caps, and flip and a cut turn the other way', async () => {
    const depthOf = (model, name) => Math.round(model.face(endCap(name, 'Revolve')).centroid[2]);
    expect(depthOf(await builds(ring().revolve('R', 'S', 90), 375 * PI, 6), 'R')).toBe(-15);
    expect(depthOf(await builds(ring().revolve('R', 'S', 90, { flip: 1 }), 375 * PI, 6), 'R')).toBe(15);
    const notched = ring()
      .revolve('R', 'S')
      .sketch('T', 'XYPlane', rectangle([5, -1], [25, 6]))
      .groove('G', 'T', 90, { end_angle: 30 });
    expect(depthOf(await builds(notched, 1000 * PI, 6), 'G')).toBe(15);
  });

  test('a half circle on the axis makes a ball', async () => {
    const curves = [arc('Arc', [0, 0], [1e-9, -6], [0, 6]), line('Chord', [0, 6], [0, -6])];
    await builds(new MacroBuilder().sketch('S', 'XYPlane', curves).revolve('R', 'S'), 288 * PI, 1);
  });
});

describe('sweep', () => {
  const bend = [
    line('Run', [0, 0], [30, 0]),
    arc('Bend', [30, 10], [30, 0], [40, 10]),
    line('Rise', [40, 40], [40, 10]),
  ];
  const swept = (profile, path) =>
    new MacroBuilder()
      .sketch('Profile', 'YZPlane', profile)
      .sketch('Path', 'XYPlane', path)
      .sweep('W', 'Profile', 'Path');

  test('a tube along lines and an arc', async () => {
    const model = await builds(
      swept([circle('Out', [0, 0], 3), circle('In', [0, 0], 2)], bend),
      5 * PI * (60 + 5 * PI),
      8,
    );
    expect(model.face('W,Profile,Out,Path,Bend,0,SweepFeature:0,0:0;0').surface.type).toBe('torus');
    expect(model.face(endCap('W', 'Sweep')).centroid[1]).toBeCloseTo(40);
  });

  test('sharp corners are mitred, also on a closed path that starts elsewhere', async () => {
    await builds(
      swept([circle('C', [0, 0], 3)], [line('A', [0, 0], [30, 0]), line('B', [30, 0], [30, 20])]),
      9 * PI * 50,
      4,
    );
    await builds(swept(rectangle([-1, 0], [1, 3]), rectangle([-10, 0], [20, 20])), 6 * 100, 10);
  });

  test('a swept cut', async () => {
    const macro = block()
      .sketch('Profile', 'YZPlane', [circle('C', [20, 5], 2)])
      .sketch('Path', level('XYPlane', 5), [arc('Bend', [0, 40], [0, 20], [20, 40])])
      .add('SOLID_Create_Cut_Sweep', 'Duct', { profile_sketch: 'Profile', guide_curve: 'Path' });
    await builds(macro, BLOCK - 4 * PI * 10 * PI, 7);
  });
});

describe('loft', () => {
  const loft = (macro, loft_section, isCut = 0) =>
    macro.add('SOLID_Create_Loft_Sections', 'L', { number_of_sections: loft_section.length, loft_section, isCut });

  test('between squares whose curves start at other corners', async () => {
    const top = outline(
      [
        [5, 5],
        [5, -5],
        [-5, -5],
        [-5, 5],
      ],
      'Top',
    );
    const macro = new MacroBuilder()
      .sketch('A', 'XYPlane', rectangle([-10, -10], [10, 10]))
      .plane('P', 'XYPlane', 12)
      .sketch('B', 'P', top);
    const model = await builds(loft(macro, ['A', 'B']), 4 * (400 + 200 + 100), 6);
    expect(model.faces).toContain('L,A,Line2,B,Top1,0,LoftFeature:0,0:0;0');
  });

  test('as a cut, and through three sections', async () => {
    const sunk = block()
      .sketch('A', level(TOP, 10), [circle('C', [30, 20], 8)])
      .sketch('B', level('XYPlane', 4), [circle('C', [30, 20], 2)]);
    await builds(loft(sunk, ['A', 'B'], 1), BLOCK - 2 * PI * (64 + 16 + 4), 8);
    const three = new MacroBuilder();
    for (const z of [0, 5, 10]) three.sketch(`S${z}`, level('XYPlane', z), [circle('C', [0, 0], 8 - z / 2)]);
    const model = await replayed(loft(three, ['S0', 'S5', 'S10']));
    expect(model.volume / ((10 / 3) * PI * (64 + 24 + 9))).toBeCloseTo(1, 3);
    expect(model.faces).toContain('L,S0,C,S10,C,0,LoftFeature:0,0:0;0');
  });

  test('from a square to a circle', async () => {
    const macro = new MacroBuilder()
      .sketch('A', 'XYPlane', rectangle([-10, -10], [10, 10]))
      .sketch('B', level('XYPlane', 15), [circle('C', [0, 0], 6)]);
    const { faces } = await replayed(loft(macro, ['A', 'B']));
    expect(new Set(faces.map((name) => name.split(',').slice(1, 5).join()))).toEqual(
      new Set(['0,-1,0,0', '0,-2,0,0', 'A,Line1,B,C', 'A,Line2,B,C', 'A,Line3,B,C', 'A,Line4,B,C']),
    );
  });
});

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
