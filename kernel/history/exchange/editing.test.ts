import { beforeAll, describe, expect, test } from 'vitest';
import { circle, edge, level, MacroBuilder, rectangle, side } from '../macro/testing/builder';
import { block, replayed, sourceOf, TOP } from '../macro/testing/replay';
import { exchanged, holeUnderRound, opened } from './testing/parts';

const TOUCHES =
  /Fillet1 \(line \d+\): an edit to an earlier feature touches the region that it holds as fixed geometry/;
let volume: number;
beforeAll(async () => {
  ({ volume } = await replayed(holeUnderRound()));
});

describe.each(['faces', 'boundary', 'solids'])('under a round sent as %s', (method) => {
  let result: Awaited<ReturnType<typeof exchanged>>;
  beforeAll(async () => {
    result = await exchanged(holeUnderRound(), { hide: ['Fillet1'], method });
  });

  test('the hole stays editable, also where it trims the faces beside the round', async () => {
    const model = await opened(result, { 'Hole1.depth': 11, 'Hole1.radius': 7 });
    expect(model.volume).toBeCloseTo(volume - Math.PI * (49 * 11 - 25 * 6), 3);
  });

  test.each([
    ['a taller pad', { 'Pad1.start_depth': 21 }],
    ['a hole that reaches the round', { 'Hole1.radius': 19 }],
  ])('%s is refused', async (_, edits) => {
    await expect(opened(result, edits)).rejects.toThrow(TOUCHES);
  });
});

test('full geometry refuses every earlier edit', async () => {
  const result = await exchanged(holeUnderRound(), { hide: ['Fillet1'], method: 'full' });
  await expect(opened(result, { 'Hole1.depth': 7 })).rejects.toThrow(TOUCHES);
});

describe('a larger bolt circle, which changes neither volume, area, centroid nor bounds,', () => {
  const flange = () =>
    new MacroBuilder()
      .sketch('Sketch1', 'XYPlane', [circle('Rim', [0, 0], 50)])
      .pad('Pad1', 'Sketch1', 12)
      .hole('Hole1', TOP, [30, 0, 12], 3, 12)
      .ring('Pattern1', ['Hole1'], 4)
      .fillet('Fillet1', [edge(TOP, side('Pad1', 'Sketch1', 'Rim'))], 2);
  const widened = async (method) => {
    const result = await exchanged(flange(), { hide: ['Fillet1'], method });
    return opened({ ...result, text: result.text.replace('<coordinates>30<', '<coordinates>35<') });
  };

  test('is built under a face cover', async () => {
    const holes = (await widened('faces')).brep.faces.filter(({ name }) => name.startsWith('Hole1'));
    expect(holes.map(({ centroid: [x, y] }) => Math.hypot(x, y))).toEqual(Array(4).fill(expect.closeTo(35, 6)));
  });

  test('is refused by full geometry, which would undo it', async () => {
    await expect(widened('full')).rejects.toThrow(TOUCHES);
  });
});

test('an edit that the covered region would swallow is refused', async () => {
  const part = block()
    .hole('Hole1', TOP, [15, 15, 10], 3, 2)
    .sketch('Sketch2', level(TOP, 10), rectangle([5, 5], [25, 25]))
    .cut('Cut1', 'Sketch2', 5);
  const result = await exchanged(part, { hide: ['Cut1'] });
  await expect(opened(result, { 'Hole1.depth': 3 })).rejects.toThrow(/other material than it did/);
  await expect(opened(result, { 'Hole1.depth': 8 })).rejects.toThrow(/touches the region/);
});

test('the pieces of a split face keep their names when one of them is edited', async () => {
  const part = (radius) =>
    block()
      .sketch('Sketch2', level(TOP, 10), [circle('Circle1', [10, 20], radius)])
      .cut('Cut1', 'Sketch2', 3)
      .sketch('Sketch3', level(TOP, 10), rectangle([25, -1], [35, 41]))
      .cut('Cut2', 'Sketch3', 4);
  const edited = await opened(await exchanged(part(2), { hide: ['Cut2'] }), { 'Circle1.radius': 8 });
  for (const { name, area } of (await replayed(part(8))).brep.faces)
    expect(edited.face(name).area).toBeCloseTo(area, 5);
});

test('a hole stays editable in a face that the feature extends and merges with', async () => {
  const part = (radius) =>
    block()
      .hole('Hole1', TOP, [10, 20, 10], radius, 5)
      .sketch('Sketch2', 'XYPlane', rectangle([60, 0], [70, 20]))
      .pad('Pad2', 'Sketch2', 10);
  const result = await exchanged(part(3), { hide: ['Pad2'] });
  const edited = await opened(result, { 'Hole1.radius': 4 });
  expect(edited.volume).toBeCloseTo(26000 - 80 * Math.PI, 4);
  expect(edited.names.sort()).toEqual((await replayed(part(4))).names.sort());
  await expect(opened(result, { 'Pad1.start_depth': 11 })).rejects.toThrow('touches the region');
});

describe('swapping back', () => {
  const restored = (result, donor, names = ['Fillet1']) =>
    exchanged(result, { restore: { names, from: sourceOf(donor) } });

  test('makes the region editable again, and keeps an edit made meanwhile', async () => {
    const hidden = await exchanged(holeUnderRound(), { hide: ['Fillet1'] });
    const result = await restored({ ...hidden, text: hidden.text.replace('<depth>6<', '<depth>9<') }, holeUnderRound());
    expect(result.report.features.at(-1)).toMatchObject({ travelled: 'parametric', reason: 'restored' });
    expect(result.files).toEqual({});
    const model = await opened(result, { 'Pad1.start_depth': 21 });
    expect(model.volume).toBeCloseTo(volume + 2400 - Math.PI * 25 * 3, 3);
  });

  test('restores a run with its sketch, and leaves other geometry as it is', async () => {
    const hidden = await exchanged(holeUnderRound(), { hide: ['Pad1..Hole1', 'Fillet1'] });
    const result = await restored(hidden, holeUnderRound(), ['Hole1']);
    expect(result.report.features.map(({ reason }) => reason)).toEqual(['restored', 'restored', 'kept']);
    expect((await opened(result)).volume).toBeCloseTo(volume, 4);
  });

  test('refuses a feature that makes other geometry, or is not there', async () => {
    const hidden = await exchanged(holeUnderRound(), { hide: ['Fillet1'] });
    await expect(restored(hidden, holeUnderRound().xml().replace('2.375', '2.4'))).rejects.toThrow(
      /does not match.*volume is off/,
    );
    await expect(restored(hidden, block())).rejects.toThrow('there is no parametric feature "Fillet1"');
    await expect(restored(hidden, block(), ['Hole1'])).rejects.toThrow('The geometric features are: Fillet1.');
  });
});
