import { describe, expect, test } from 'vitest';
import { evaluateMacro } from '../replay/evaluate';
import { setSelection } from './edit';
import { featuresOf } from './features';
import { applySettings } from './settings';
import { circle, edge, level, MacroBuilder, obround, rectangle } from './testing/builder';
import { BACK, block, FRONT, replayed, sourceOf, spandrel, TOP } from './testing/replay';
import { writeMacro } from './xml';

const edited = (part, ...settings) => writeMacro(applySettings(part.macro(), settings, 'part.xml'));
const volumeAfter = async (...edit) => (await replayed(edited(...edit))).volume;
const plate = (options) =>
  new MacroBuilder(options)
    .sketch('Sketch.1', 'XYPlane', [...rectangle([0, 0], [60, 40], 'Line.'), circle('Circle.1', [20, 20], 5)])
    .pad('Pad.1', 'Sketch.1', 10);
const HOLE = 25 * Math.PI;

describe('--set', () => {
  test.each([
    [['Pad.1.start_depth=12,5'], 12.5 * (2400 - HOLE)],
    [['pad.1.END_DEPTH = 2'], 12 * (2400 - HOLE)],
    [['Sketch.1.Circle.1.radius=10'], 10 * (2400 - 4 * HOLE)],
    [['Circle.1.radius=10', 'Circle.1.center_point=30,20,0'], 10 * (2400 - 4 * HOLE)],
    [['Sketch.1.Line.1.end_point.x=80'], 10 * (2800 - HOLE)],
    [['Line.2.start_point=80,5; 0', 'Line.2.end_point=80.5 40'], 10 * (3220 - HOLE)],
  ])('%s', async (settings, volume) => {
    expect(await volumeAfter(plate(), ...settings)).toBeCloseTo(volume, 4);
  });

  test('a constrained line stays level or upright', async () => {
    expect(await volumeAfter(plate({ constrained: true }), 'Line.1.end_point=80,-5')).toBeCloseTo(
      10 * (3600 - HOLE),
      4,
    );
  });

  test('an arc moves with its centre, and takes its lines along', async () => {
    const slot = new MacroBuilder().sketch('S', 'XYPlane', obround('', [0, 0], [20, 0], 5)).pad('P', 'S', 1);
    expect(await volumeAfter(slot, 'Arc1.center_point.x=30')).toBeCloseTo(300 + HOLE, 4);
  });

  test.each([
    ['Pad.1', /write it as Feature\.child=VALUE/],
    ['Pad.2.start_depth=1', /no such feature\. The macro has Sketch\.1, Pad\.1/],
    ['Pad.1.depth=1', /Pad\.1 has no such parameter\. It has start_depth, /],
    ['Pad.1.start_depth=deep', /must be a number, not "deep"/],
    ['Pad.1.start_condition=Blind', /one of Dimension, ThroughAll, ThroughNext/],
    ['Sketch.1.start_point.x=1', /could mean Sketch\.1\.Line\.1\.start_point\.x, /],
    ['Circle.1.center_point=1', /takes 2 coordinates/],
  ])('%s is refused', (setting, message) => {
    expect(() => edited(plate(), setting)).toThrow(message);
  });
});

test('a pick is written into the macro, and leaves a feature that shares the selection alone', async () => {
  const part = block()
    .hole('H', TOP, [30, 20, 10], 5, 10)
    .fillet('F', [edge(TOP, FRONT)], 2);
  const macro = part.macro();
  const fillet = featuresOf(macro).at(-1);
  fillet.command.children.find(({ tag }) => tag === 'selected_objects').text = 'Reference3';
  const picked = setSelection(macro, featuresOf(macro).at(-1), 'selected_objects', 0, [
    edge(TOP, FRONT),
    edge(TOP, BACK),
  ]);
  expect(featuresOf(picked)[2].selections.target_face[0].entity).toBe(TOP);
  expect((await replayed(writeMacro(picked))).volume).toBeCloseTo(24000 - 10 * HOLE - 120 * spandrel(2).area, 4);
});

test('an edit is evaluated from the first changed feature, and a roll-back builds nothing', async () => {
  const part = block()
    .sketch('S', level(TOP, 10), [circle('C', [20, 20], 5)])
    .cut('K', 'S', 4)
    .fillet('F', [edge(TOP, FRONT)], 2);
  const evaluate = (settings, rollback = null) =>
    evaluateMacro({ source: sourceOf(edited(part, ...settings)), rollback });
  await evaluate([]);
  const deeper = await evaluate(['K.start_depth=6']);
  expect(deeper.rebuiltFrom).toBe('K');
  expect(deeper.model.brep.bodies[0].volume).toBeCloseTo(24000 - 6 * HOLE - 60 * spandrel(2).area, 4);
  expect(deeper.results.map(({ faces }) => faces.length)).toEqual([4, 6, 1, 2, 1]);
  const rolled = await evaluate(['K.start_depth=6'], 1);
  expect([rolled.rebuiltFrom, rolled.model.brep.faces.length, rolled.results[3].status]).toEqual([
    null,
    6,
    'unreached',
  ]);
  const failed = await evaluate(['K.start_depth=6', 'F.radius=50']);
  expect([failed.rebuiltFrom, failed.results[4].status, failed.model.brep.faces.length]).toEqual(['F', 'failed', 8]);
});
