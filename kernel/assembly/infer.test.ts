import { expect, test } from 'vitest';
import { compose, rotation } from '../base/transform';
import { contactsBetween, neighboursOf } from './contact/contacts';
import { interferenceOf } from './contact/interference';
import { acceptMates, changeRule } from './edits';
import { effectLines } from './effect-lines';
import { openAssemblyText } from './file/read';
import { assemblyText } from './file/write';
import { inferMates } from './infer';
import { componentsNamed } from './revise';
import { componentOf, solveAssembly } from './solving';
import { expectAt, statuses } from './testing/bench';
import { groupOf, type Product } from './testing/nested';
import { at, clampBench, openStep, replaced } from './testing/stack';

const { s, model, part, plateOf, boltOf, plate, block, bolt, clamp, bolted, top } = await clampBench();
const matesOf = ({ assembly }) =>
  assembly.constraints.map(({ rule, a, b }) => `${rule.type} ${[a.component, b.component].sort().join(' ')}`).sort();
const linesOf = ({ effects, assembly }) => effectLines(effects, assembly.components).map(({ text }) => text);

test('planes in contact and bolts in clearance holes become mates, none of them spare', async () => {
  const opened = await openStep(top(bolted));
  expect(matesOf(opened).filter((mate) => !mate.includes('-2'))).toEqual([
    'concentric block-1 bolt-1',
    'concentric bolt-1 nut-1',
    'concentric bolt-1 plate',
    'touch block-1 bolt-1',
    'touch block-1 plate',
    'touch nut-1 plate',
  ]);
  const { assembly, degreesOfFreedom } = opened;
  expect(assembly.constraints.every(({ inferred }) => inferred)).toBe(true);
  // A block, a bolt and a nut each spin, and each tag is free.
  expect(degreesOfFreedom).toBe(2 * (3 + 6));
  for (const spare of assembly.constraints) {
    const fewer = await solveAssembly({
      ...assembly,
      constraints: assembly.constraints.filter((one) => one !== spare),
    });
    expect(fewer.degreesOfFreedom).toBeGreaterThan(degreesOfFreedom);
  }
  expect(inferMates(assembly)).toEqual([]);
});

test('parts that sit a little askew are mated as they sit, and keep that through a replacement', async () => {
  const askew = compose(at(20.2, 20, 10.004), rotation([1, 0, 0], 2e-4));
  const opened = await openStep(groupOf('top', [plate], [bolt, askew]));
  expect(matesOf(opened)).toEqual(['concentric bolt plate', 'touch bolt plate']);
  expectAt(opened, 'bolt', askew);
  const after = await replaced(opened, 'plate', await model(plateOf({ thickness: 13 })));
  expect(statuses(after)).toEqual(['ok', 'ok']);
  expect(after.effects.moves).toEqual([
    { component: 'bolt', turn: 0, shift: [0, 0, 3].map((value) => expect.closeTo(value, 2)) },
  ]);
});

test.each([
  ['a cone in its countersink', () => s.cone([0, 0, 0], 2, 8, 6), () => s.cone([0, 0, 1], 3, 7, 4), ['touch']],
  ['a ball in its socket', () => s.sphere([0, 0, 6], 4), () => s.sphere([0, 0, 6], 4), ['concentric']],
  [
    'a ball in a countersink',
    () => s.cone([0, 0, 0], 2, 8, 6),
    () => s.sphere([0, 0, 5 * Math.SQRT2 - 2], 5),
    ['touch'],
  ],
  [
    'a screw drawn into its tap hole',
    () => s.cylinder([0, 0, -9], 2.5, 20),
    () => s.cylinder([0, 0, 1], 3, 9),
    ['concentric'],
  ],
  ['a pin far thinner than the hole', () => s.cylinder([0, 0, -9], 6, 20), () => s.cylinder([0, 0, 1], 3, 9), []],
  ['a block that hovers', () => s.cylinder([0, 0, -9], 1, 20), () => s.box([0, 0, 6.1], [5, 5, 5]), []],
  ['a block beside an edge', () => s.cylinder([0, 0, -9], 1, 20), () => s.box([20, 0, 6], [5, 5, 5]), []],
  ['a pin that stands over its hole', () => s.cylinder([0, 0, -9], 3, 20), () => s.cylinder([0, 0, 6], 3, 9), []],
])('%s', async (_name, cavity, guest, types) => {
  const host = await part('host', s.cut(s.box([-20, -20, -4], [40, 40, 10]), cavity()));
  const { assembly } = await openStep(groupOf('top', [host], [await part('guest', guest())]));
  expect(assembly.constraints.map(({ rule }) => rule.type)).toEqual(types);
});

test('a sub-assembly moves as a whole, with what touches nothing', async () => {
  const after = await replaced(
    await openStep(top(clamp)),
    'plate',
    await model(plateOf({ thickness: 15, holes: [20, 76] })),
  );
  expectAt(after, 'tag-1', at(26, 20, 35));
  expectAt(after, 'tag-2', at(82, 20, 35));
  expectAt(after, 'bolt-2', at(76, 20, 23));
  expect(linesOf(after)).toEqual(['clamp-1 moved 5 mm in +Z', 'clamp-2 moved 7.81 mm']);
});

test('it comes apart only for a mate that could not hold otherwise, and a bolt that falls short is a gap', async () => {
  const opened = await openStep(top(bolted));
  const after = await replaced(opened, 'plate', await model(plateOf({ thickness: 15 })));
  expect(new Set(statuses(after))).toEqual(new Set(['ok']));
  expectAt(after, 'nut-1', at(20, 20, 0));
  expectAt(after, 'tag-1', at(26, 20, 35));
  expect(after.effects).toMatchObject({ reshaped: ['clamp-1', 'clamp-2'], gaps: [], interferences: [] });
  const short = await replaced(opened, 'bolt', await model(boltOf({ length: 17 })));
  expect(linesOf(short)).toEqual(['New gap, the shaft no longer sits in its hole: bolt-1 ↔ nut-1 and bolt-2 ↔ nut-2']);
});

test('a name replaces every instance, and an ID one', async () => {
  const opened = await openStep(top(bolted));
  expect(componentsNamed(opened.assembly, 'Bolt')).toEqual(['bolt-1', 'bolt-2']);
  const { effects } = await replaced(opened, 'bolt-2', await model(boltOf({ radius: 3.5 })));
  const depths = effects.interferences.map(({ components, depth }) => [components.join(), Number(depth.toFixed(1))]);
  expect(depths.sort()).toEqual([
    ['block-2,bolt-2', 0.2],
    ['bolt-2,nut-2', 0.5],
    ['plate,bolt-2', 0.2],
  ]);
  const thin = await replaced(opened, 'bolt-1', await model(boltOf({ radius: 2.75 })));
  expect(thin.effects.gaps).toEqual([
    { components: ['bolt-1', 'nut-1'], contact: 'shaft', distance: expect.closeTo(0.25, 6) },
  ]);
});

test('without mates, a thicker plate is an interference and a thinner one a gap', async () => {
  const opened = await openStep(groupOf('top', [plate], [block, at(20, 20, 10)]));
  const loose = { ...opened, assembly: { ...opened.assembly, constraints: [] } };
  const linesFor = async (thickness: number) =>
    linesOf(await replaced(loose, 'plate', await model(plateOf({ thickness }))));
  expect(await linesFor(12)).toEqual(['New interference, about 2 mm deep: plate ↔ block']);
  expect(await linesFor(9.5)).toEqual(['New gap, 0.5 mm between faces that touched: plate ↔ block']);
  expect(await linesFor(10)).toEqual([]);
});

test('a shaft whose triangles cut those of its bore does not interfere', async () => {
  const bush = await part('bush', s.cut(s.box([-120, -120, 0], [240, 240, 5]), s.cylinder([0, 0, -1], 100, 7)));
  const shaft = await part('shaft', s.fuse(s.cylinder([0, 0, -9], 100, 30), s.box([0, 0, 21], [3, 3, 3])));
  const { components } = (await openStep(groupOf('top', [bush], [shaft, rotation([0, 0, 1], 0.13)]))).assembly;
  expect(interferenceOf(components[0], components[1])).toEqual({
    certain: 0,
    apparent: expect.toSatisfy((depth) => depth > 0.02),
  });
});

test('a mate that cannot follow fails, and the parts stay with those that hold', async () => {
  const strap = await part(
    'strap',
    s.cut(s.box([10, 10, 10], [70, 20, 3]), ...[20, 70].map((x) => s.cylinder([x, 20, 9], 3.3, 5))),
  );
  const after = await replaced(
    await openStep(groupOf('top', [plate], [strap])),
    'plate',
    await model(plateOf({ holes: [17, 70] })),
  );
  expect(statuses(after).sort()).toEqual(['conflict', 'ok', 'ok']);
  expect(after.effects).toMatchObject({ moves: [], gaps: [{ contact: 'holes' }] });
});

test('inferred mates are saved as such, and accepting or editing makes them the user’s', async () => {
  const opened = await openStep(groupOf('top', [plate], [clamp, at(20.1, 20, 10)]));
  const [first, second] = opened.assembly.constraints;
  const edited = changeRule(acceptMates(opened.assembly, [first.id]), second.id, second.rule);
  expect(edited.constraints.map(({ inferred }) => inferred ?? false)).toEqual([false, false, true, true]);
  const { origin } = edited;
  const text = assemblyText(edited, null).replaceAll('"top.step"', JSON.stringify(__filename));
  const { assembly, warnings } = await openAssemblyText(text, 'top.json', { load: async () => origin as never });
  expect([warnings, assembly.origin]).toEqual([[], origin]);
  expect(
    assembly.constraints.map(({ inferred, play }) => [inferred, play && (play.shift?.[0].toFixed(6) ?? 'none')]),
  ).toEqual(edited.constraints.map(({ inferred, play }) => [inferred, play && (play.shift?.[0].toFixed(6) ?? 'none')]));
  expect(componentOf(assembly, 'bolt').within).toEqual(['clamp']);
  expectAt(await solveAssembly(assembly), 'bolt', at(20.1, 20, 18));
});

test('only neighbours are compared, and like arrangements once', async () => {
  const cube = await part('cube', s.box([0, 0, 0], [1, 1, 1]));
  const row = Array.from({ length: 300 }, (_, k): [Product, number[]] => [cube, at(k, 0, 0)]);
  const { assembly } = await openStep(groupOf('row', ...row));
  const { components, constraints } = assembly;
  expect([neighboursOf(components).length, constraints.length]).toEqual([299, 299]);
  expect(contactsBetween(components[0], components[1])).toBe(contactsBetween(components[7], components[8]));
});
