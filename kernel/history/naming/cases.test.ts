/** Edits that break the references of other CAD systems. */
import { describe, expect, test } from 'vitest';
import { withPool } from '../../worker/pool';
import { applySettings } from '../macro/settings';
import {
  arc,
  circle,
  edge,
  endCap,
  level,
  line,
  MacroBuilder,
  rectangle,
  side,
  UPRIGHT,
} from '../macro/testing/builder';
import { BACK, block, compared, FRONT, LEFT, RIGHT, replayed, sourceOf, spandrel, TOP } from '../macro/testing/replay';
import { writeMacro } from '../macro/xml';

const { PI } = Math;

describe('a hole and a corner round are added to the base sketch', () => {
  const rounded = [
    line('Line1', [0, 0], [60, 0]),
    line('Line2', [60, 0], [60, 32]),
    arc('Arc1', [52, 32], [60, 32], [52, 40]),
    line('Line3', [52, 40], [0, 40]),
    line('Line4', [0, 40], [0, 0]),
  ];
  const [square, hole] = [rectangle([0, 0], [60, 40]), circle('Circle1', [45, 12], 4)];
  const part = (curves) =>
    new MacroBuilder()
      .sketch('Sketch1', 'XYPlane', curves)
      .pad('Pad1', 'Sketch1', 10)
      .sketch('Sketch2', level(TOP, 10), [circle('Circle1', [15, 20], 5)])
      .pad('Boss', 'Sketch2', 6);

  test.each([
    ['the hole first', [...square, hole], 16 * PI, [hole, ...rounded]],
    ['the round first', rounded, spandrel(8).area, [...rounded, hole]],
  ])('%s: the top face keeps its name and its sketch', async (_, once, lostArea, twice) => {
    for (const [curves, lost] of [
      [once, lostArea],
      [twice, 16 * PI + spandrel(8).area],
    ]) {
      const model = await replayed(part(curves));
      expect(model.face('Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:0;0').area).toBeCloseTo(2400 - lost - 25 * PI);
      expect(model.face(endCap('Boss')).centroid).toEqual([15, 20, 16].map((value) => expect.closeTo(value)));
    }
  });
});

test('a pad that adds no material is deleted: a later fillet is unaffected', async () => {
  const merged = 'Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:1;Pad2,0,-2,0,0,0,ExtrudeFeature';
  const idle = block()
    .sketch('Sketch2', 'XYPlane', rectangle([10, 10], [30, 30]))
    .pad('Pad2', 'Sketch2', 10);
  const [before, after] = [
    await replayed(idle.fillet('F', [edge(merged, FRONT)], 3)),
    await replayed(block().fillet('F', [edge(merged, FRONT)], 3)),
  ];
  expect(before.faces).toContain(merged);
  for (const model of [before, after]) {
    expect(model.volume).toBeCloseTo(24000 - 60 * spandrel(3).area, 4);
    expect(model.faces).toContain('F,Pad1,-2,Pad1,Line1,0,FilletFeature:0,0:0;0');
  }
  expect(compared(before, after).every(({ relation, status }) => relation === 'same' && status === 'auto')).toBe(true);
});

test('a revolve goes from 270° to 360°: the caps are deleted and the fillet follows to the circle', async () => {
  const wall = (curve) => side('R', 'S', curve, 'Revolve');
  const part = (angle) =>
    new MacroBuilder()
      .sketch('S', UPRIGHT, rectangle([10, 0], [20, 8]))
      .revolve('R', 'S', angle)
      .fillet('F', [edge(wall('Line2'), wall('Line3'))], 2);
  const [before, after] = [await replayed(part(270)), await replayed(part(360))];
  const whole = 2400 * PI - 2 * PI * (20 - spandrel(2).offset) * spandrel(2).area;
  expect(before.volume).toBeCloseTo(0.75 * whole, 3);
  expect(after.volume).toBeCloseTo(whole, 3);
  const matches = compared(before, after);
  expect(
    matches
      .filter(({ relation }) => relation === 'deleted')
      .flatMap((match) => match.before)
      .sort(),
  ).toEqual(['R,0,-1,0,0,0,RevolveFeature:0,0:0;0', 'R,0,-2,0,0,0,RevolveFeature:0,0:0;0']);
  const fillet = ['F,R,Line2,R,Line3,0,FilletFeature:0,0:0;0'];
  expect(matches).toContainEqual(expect.objectContaining({ before: fillet, after: fillet, status: 'auto' }));
});

describe('one more edge joins an earlier chamfer', () => {
  const part = (chamfered) =>
    block()
      .chamfer('C', chamfered, 2)
      .fillet('F', [edge(BACK, LEFT), edge(BACK, RIGHT)], 3);

  test('a later fillet keeps the edges that are still there', async () => {
    const model = await replayed(part([edge(FRONT, LEFT), edge(FRONT, RIGHT)]));
    expect(model.volume).toBeCloseTo(24000 - 10 * (4 + 2 * spandrel(3).area), 4);
    expect(model.faces.filter((name) => name.startsWith('F,'))).toEqual([
      'F,Pad1,Line2,Pad1,Line3,0,FilletFeature:0,0:0;0',
      'F,Pad1,Line3,Pad1,Line4,0,FilletFeature:0,0:0;0',
    ]);
  });

  test('and reports the one that the chamfer took, with its successors first', async () => {
    const macro = part([edge(FRONT, LEFT), edge(BACK, RIGHT)]);
    const [message, ...candidates] = await replayed(macro).then(
      () => [],
      (error) => error.message.split('\n  '),
    );
    expect(message).toMatch(
      /^part\.xml: F \(line \d+\): the edge that it refers to is lost: .*--set "Reference6\.entity=NAME"/,
    );
    const chamfer = 'C,Pad1,Line2,Pad1,Line3,0,ChamferFeature:0,0:0;0';
    expect(candidates.slice(0, 2).sort()).toEqual([edge(chamfer, RIGHT), edge(chamfer, BACK)]);
    const picked = await replayed(
      writeMacro(applySettings(macro.macro(), [`Reference6.entity=${candidates[0]}`], 'part.xml')),
    );
    expect(picked.faces).toHaveLength(10);
  });
});

test('a window is redrawn in place under new curve names: its walls are proposed as matches', async () => {
  const part = (prefix) =>
    new MacroBuilder()
      .sketch('S', 'XYPlane', [...rectangle([0, 0], [60, 40]), ...rectangle([10, 10], [25, 22], prefix)])
      .pad('P', 'S', 10);
  const matches = compared(await replayed(part('Old')), await replayed(part('New')));
  for (const number of [1, 2, 3, 4]) {
    const [before, after] = ['Old', 'New'].map((prefix) => [side('P', 'S', `${prefix}${number}`)]);
    expect(matches).toContainEqual(expect.objectContaining({ before, after, relation: 'same', origin: 'geometry' }));
  }
});

test.each([8, 25, 60])('the cap is a merged face and keeps its name at radius %i', async (radius) => {
  const macro = block()
    .sketch('Sketch2', 'XYPlane', [circle('Circle1', [50, 20], radius)])
    .pad('Pad2', 'Sketch2', 10);
  expect((await replayed(macro)).faces).toContain(
    'Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:1;Pad2,0,-2,0,0,0,ExtrudeFeature',
  );
});

test('the same macro gives the same names twice in one worker and once in a fresh one', async () => {
  const macro = block()
    .sketch('S', level(TOP, 10), [...rectangle([10, -1], [14, 41]), circle('Circle1', [22, 0], 3)])
    .cut('Cut', 'S', 4)
    .grid('Row', ['Cut'], [[1, 0, 0], 2, 25])
    .chamfer('C', [edge(TOP, BACK)], 1);
  const placed = ({ faces, edges, vertices }) =>
    [...faces, ...edges, ...vertices]
      .map(
        (entity) =>
          `${entity.name} ${(entity.centroid ?? entity.midpoint ?? entity.point).map((value) => value.toFixed(4))}`,
      )
      .sort();
  const input = { source: sourceOf(macro), options: { mesh: false, rendition: false } };
  const inWorker = await withPool({ size: 1 }, async (pool) => [
    await pool.run('loadModel', input),
    await pool.run('loadModel', input),
  ]);
  const here = placed((await replayed(macro)).brep);
  expect(here.filter((name) => /^Pad1,0,-2[^#]*:\d,3:[^#]*$/.test(name))).toHaveLength(3);
  for (const { brep } of inWorker) expect(placed(brep)).toEqual(here);
});
