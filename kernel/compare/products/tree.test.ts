import { expect, test } from 'vitest';
import { groupOf, nestedStep, type Product, partOf } from '../../assembly/testing/nested';
import { at, clampBench, loadBytes } from '../../assembly/testing/stack';
import { compose, rotation } from '../../base/transform';
import { summariseChanges } from '../changes/summary';
import { compareBreps } from '../compare';
import { allProducts, pairedProducts } from './tree';

const { plate, block, bolt, nut, tag, clamp, top } = await clampBench();
const turned = (degrees: number) => rotation([0, 0, 1], (degrees * Math.PI) / 180);
const renamed = (product, name: string) => partOf(name, product.model);

async function compared(before: Product, after: Product) {
  const models = {
    before: (await loadBytes(nestedStep(before))).brep,
    after: (await loadBytes(nestedStep(after))).brep,
  };
  const matching = compareBreps(models);
  const nodes = allProducts(pairedProducts(models, matching, () => false)).slice(1);
  return {
    lines: summariseChanges(models, matching).map(({ text }) => text),
    states: nodes
      .filter(({ states }) => states.length > 0)
      .map(({ names, states }) => `${names.after ?? names.before} ${states}`),
  };
}

test('one more sub-assembly is one line, and the others stay themselves', async () => {
  const three = groupOf('top', [clamp, at(45, 20, 10)], [plate], [clamp, at(70, 20, 10)], [clamp, at(20, 20, 10)]);
  expect(await compared(top(clamp), three)).toEqual({
    lines: ['1 × sub-assembly “clamp” added (2 → 3)'],
    states: ['clamp added', 'block added', 'bolt added', 'tag added'],
  });
  expect((await compared(three, top(clamp))).lines).toEqual(['1 × sub-assembly “clamp” removed (3 → 2)']);
});

test('a turn is a turn of the sub-assembly, and a round part that was spun has not moved', async () => {
  const one = (held: Product, turn: number) => groupOf('top', [plate], [held, compose(at(20, 20, 10), turned(turn))]);
  const { lines, states } = await compared(one(clamp, 0), one(clamp, 30));
  expect([lines, states]).toEqual([
    [expect.stringMatching(/^sub-assembly “clamp” turned 30° about \+Z/)],
    ['clamp moved'],
  ]);
  expect(await compared(one(bolt, 0), one(bolt, 30))).toEqual({ lines: [], states: [] });
});

test('a move within a sub-assembly counts from where that went', async () => {
  const other = groupOf('clamp', [block], [bolt, at(0, 0, 11)], [tag, at(6, 0, 20)]);
  const { lines } = await compared(
    groupOf('top', [plate], [clamp, at(20, 20, 10)]),
    groupOf('top', [plate], [other, at(24, 20, 10)]),
  );
  expect(lines.sort()).toEqual(['part “bolt” in “clamp” moved 3 mm', 'sub-assembly “clamp” moved 4 mm']);
});

test('a flattened tree changes no part, and a new name shows in the tree alone', async () => {
  const flat = groupOf(
    'top',
    [renamed(plate, 'base')],
    [block, at(20, 20, 10)],
    [bolt, at(20, 20, 18)],
    [tag, at(26, 20, 30)],
  );
  expect(await compared(groupOf('top', [plate], [clamp, at(20, 20, 10)]), flat)).toEqual({
    lines: [],
    states: ['base renamed', 'clamp removed'],
  });
});

test('names that two parts exchanged are said', async () => {
  const pair = (first: Product, second: Product) =>
    groupOf('top', [plate], [first, at(20, 20, 10)], [second, at(20, 20, 0)]);
  expect((await compared(pair(bolt, nut), pair(renamed(bolt, 'nut'), renamed(nut, 'bolt')))).lines.sort()).toEqual([
    'part “bolt” is named “nut” in the after model',
    'part “nut” is named “bolt” in the after model',
  ]);
});
