import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applySummaryDelta, summaryDelta } from './summary-delta';

const ids = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 6 });
const summary = fc.array(fc.record({ id: fc.string(), text: fc.string(), matchIds: ids, ownIds: ids }), {
  maxLength: 3,
});

test('a delta turns any summary into any other', () => {
  fc.assert(
    fc.property(summary, summary, (former, next) => {
      expect(applySummaryDelta(former, summaryDelta(former, next))).toEqual(next);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a delta names only the matches that are new', () => {
  const change = (matchIds) => ({ id: 'grid', text: 'grid moved', matchIds, ownIds: [] });
  const [{ matchIds }] = summaryDelta([change(['a', 'b', 'c', 'd'])], [change(['a', 'b', 'd', 'x'])]);
  expect(matchIds).toEqual([{ start: 0, end: 2 }, { start: 3, end: 4 }, 'x']);
});
