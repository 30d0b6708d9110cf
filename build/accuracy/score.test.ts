import { expect, test } from 'vitest';
import { compareBreps } from '../../kernel/compare/compare';
import { loadKernel } from '../../kernel/occt/kernel';
import { angle } from '../parts/histories';
import { truePair } from './pairs';
import { scoreOf, verdictsOf } from './score';

test('a pair has no names left, and its truth tells a right matching from a wrong one', async () => {
  const before = { length: 70, height: 50, width: 44, leg: 12, round: 4, pin: 4, notch: 0 };
  const pair = truePair(await loadKernel(), angle, { before, after: { ...before, notch: 10 }, pose: null }, 'notched');
  expect(pair.models.after.faces.filter(({ name }) => name !== '')).toEqual([]);
  expect(
    pair.faces
      .map(({ before, after }) => `${before.length}:${after.length}`)
      .filter((shape) => shape !== '1:1')
      .sort(),
  ).toEqual(['0:1', '0:1', '0:1', '1:2', '1:2']);

  const matching = compareBreps(pair.models);
  const faceScore = () => scoreOf(verdictsOf(pair, matching).filter(({ kind }) => kind === 'face'));
  expect(faceScore()).toMatchObject({ count: 16 + 21, correct: 100, silent: 0 });
  const [a, b] = matching.matches.filter(({ kind, relation }) => kind === 'face' && relation === 'same');
  [a.after, b.after, b.status] = [b.after, a.after, 'review'];
  expect(faceScore()).toMatchObject({
    correct: expect.closeTo((100 * 33) / 37),
    silent: expect.closeTo((100 * 2) / 37),
  });
});
