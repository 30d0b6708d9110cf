import { describe, expect, test } from 'vitest';
import { METHODS } from '../geometry-command/methods';
import { circle, edge, endCap, level, rectangle, startCap } from '../macro/testing/builder';
import { BACK, block, FRONT, LEFT, RIGHT, replayed, TOP } from '../macro/testing/replay';
import { angleBracket, BRACKET_VOLUME, exchanged, opened } from './testing/parts';

const sorted = ({ names }) => [...names].sort();

/** A slot splits the top in two, a wing merges with three faces, and a chamfer refers to what both left. */
const slotted = () =>
  block()
    .sketch('Sketch2', level(TOP, 10), rectangle([20, -1], [30, 41]))
    .cut('Cut1', 'Sketch2', 4)
    .sketch('Sketch3', 'XYPlane', rectangle([60, 0], [70, 20]))
    .pad('Pad2', 'Sketch3', 10)
    .chamfer('Chamfer1', [edge(TOP, LEFT)], 1);

describe.each(METHODS)('%s', (method) => {
  test('a stepped hole, and a round over a convex and a concave edge', async () => {
    const result = await exchanged(angleBracket(), { hide: ['Hole1,Fillet1'], method });
    expect(result.forms).toEqual(['parametric', method, method]);
    const model = await opened(result);
    expect(model.volume).toBeCloseTo(BRACKET_VOLUME, 4);
    expect(sorted(model)).toEqual(sorted(await replayed(angleBracket())));
  });

  test('split and merged faces keep their names, and a later feature finds them', async () => {
    const result = await exchanged(slotted(), { hide: ['Cut1', 'Pad2'], method });
    expect(result.forms).toEqual(['parametric', method, method, 'parametric']);
    const model = await opened(result);
    expect(model.volume).toBeCloseTo(24000 - 1600 + 2000 - 20, 4);
    expect(sorted(model)).toEqual(sorted(await replayed(slotted())));
  });
});

test('a run is one geometric feature', async () => {
  const result = await exchanged(slotted(), { hide: ['Cut1..Pad2'] });
  expect(result.report.features[1]).toMatchObject({
    name: 'Cut1..Pad2',
    features: ['Cut1', 'Pad2'],
    travelled: 'faces',
  });
  expect(Object.keys(result.files)).toEqual(['out.Cut1-Pad2.step']);
  expect(sorted(await opened(result))).toEqual(sorted(await replayed(slotted())));
});

test('the minimal cover leaves out the faces that a round only trims', async () => {
  const facesSent = async (minimal) =>
    (await exchanged(angleBracket(), { hide: ['Hole1', 'Fillet1'], minimal })).report.features.map(
      ({ geometry }) => geometry?.faces,
    );
  expect(await facesSent(false)).toEqual([undefined, 3, 2 + 3 + 2]);
  // The two rounds, and the two end faces that the concave one extends.
  expect(await facesSent(true)).toEqual([undefined, 3, 2 + 2]);
});

describe('hard cases end in a later rewrite', () => {
  const withCavity = () =>
    block()
      .plane('Plane1', 'XYPlane', 7)
      .sketch('Sketch2', 'Plane1', rectangle([10, 10], [20, 20]))
      .cut('Cut1', 'Sketch2', 4);
  const withLump = () =>
    block()
      .sketch('Sketch2', 'XYPlane', rectangle([70, 0], [80, 10]))
      .pad('Pad2', 'Sketch2', 5);
  const filled = (part) =>
    part.sketch('Sketch3', level(TOP, 10), [circle('Circle1', [15, 15], 9)]).pad('Last', 'Sketch3', 9, { flip: 1 });
  const rims = [TOP, startCap('Pad1')].flatMap((cap) => [FRONT, RIGHT, BACK, LEFT].map((face) => edge(cap, face)));

  test.each([
    ['a closed cover', block().chamfer('Last', rims, 1), 'boundary', 24000 - 200 + 8 / 3],
    ['a cavity removed whole', filled(withCavity()), 'solids', 24000],
    [
      'a lump removed whole',
      withLump()
        .sketch('Sketch3', level(endCap('Pad2'), 5), rectangle([65, -5], [85, 15]))
        .cut('Last', 'Sketch3', 6),
      'solids',
      24000,
    ],
    ['a hole filled without new faces', filled(block().hole('Hole1', TOP, [15, 15, 10], 4, 6)), 'boundary', 24000],
  ])('%s', async (_, part, method, volume) => {
    const result = await exchanged(part, { hide: ['Last'] });
    const { travelled, attempts } = result.report.features.at(-1);
    expect(travelled).toBe(method);
    expect(attempts.map(({ form }) => form)).toEqual(METHODS.slice(0, METHODS.indexOf(method)));
    expect((await opened(result)).volume).toBeCloseTo(volume, 4);
  });

  test('a first feature', async () => {
    const result = await exchanged(angleBracket(), { hide: ['Pad1'] });
    expect(result.forms).toEqual(['full', 'parametric', 'parametric']);
    expect((await opened(result)).volume).toBeCloseTo(BRACKET_VOLUME, 4);
  });
});
