import { describe, expect, test } from 'vitest';
import {
  arc,
  centerline,
  circle,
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
import { block, builds, replayed, TOP } from './testing/replay';

const { PI } = Math;
const BLOCK = 60 * 40 * 10;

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
