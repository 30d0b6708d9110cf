import { expect, test } from 'vitest';
import { reportCsv } from './csv';

const entity = (stepId, name = '') => ({ stepId, name, id: `F${stepId}` });
const match = (more) => ({ kind: 'face', status: 'auto', confidence: 1, reasons: [], before: [], after: [], ...more });
const rowsOf = (...matches) => reportCsv({ matches }).split('\r\n').slice(1, -1);

test('has a row for each pair of counterparts', () => {
  const split = match({
    relation: 'split',
    before: [entity(1, 'Ø6')],
    after: [entity(2), entity(3)],
    reasons: ['a', 'b'],
  });
  expect(rowsOf(split, match({ relation: 'added', after: [entity(4)] }))).toEqual([
    '1,face,split,auto,1,1,Ø6,F1,2,,F2,"a; b",,,',
    '1,face,split,auto,1,1,Ø6,F1,3,,F3,"a; b",,,',
    '2,face,added,auto,1,,,,4,,F4,,,,',
  ]);
  expect(reportCsv({ matches: [] })).toMatch(/^\uFEFFmatch,kind,relation,/);
});

test.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['+Z side', "'+Z side"],
  ['-5 mm', "'-5 mm"],
  ['007', "'007"],
  ['1-2', "'1-2"],
  ['1E5', "'1E5"],
  ['a;=b', `"a;'=b"`],
  ['to do:\n- deburr', '"to do:\n- deburr"'],
  ['say "no",\nthen', '"say ""no"",\nthen"'],
  ['M6 hole', 'M6 hole'],
])('%j stays text', (text, cell) => {
  const decision = { action: 'noted', time: 'T', note: text };
  expect(rowsOf(match({ relation: 'added', after: [{ stepId: 4, name: text, id: text }], decision }))).toEqual([
    `1,face,added,auto,1,,,,4,${cell},${cell},,noted,T,${cell}`,
  ]);
});
