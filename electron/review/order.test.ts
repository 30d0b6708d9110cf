import { expect, test } from 'vitest';
import { inRevisionOrder } from './order';

test.each([
  ['before.step', 'after.step'],
  ['bracket_old.stp', 'bracket.stp'],
  ['bracket.stp', 'BracketNew.stp'],
  ['arm v9.step', 'arm v10.step'],
  ['holder rev A.step', 'holder rev B.step'],
  ['cover.step', 'holder.step'],
])('%s comes before %s', (...paths) => {
  expect(inRevisionOrder(paths)).toEqual(paths);
  expect(inRevisionOrder([...paths].reverse())).toEqual(paths);
});
