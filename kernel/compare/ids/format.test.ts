import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatIdentity, isMinted, parseIdentity, plainIdentity } from './format';

test('writes and reads every remark', () => {
  const text = 'F45-1AB12CD [from F30-1M0Q7ZE | from TOP | earlier F17-1K3X9QA | name INLET | unconfirmed]';
  const identity = {
    id: 'F45-1AB12CD',
    parents: ['F30-1M0Q7ZE', 'TOP'],
    earlier: ['F17-1K3X9QA'],
    names: ['INLET'],
    unconfirmed: true,
  };
  expect(formatIdentity(identity)).toBe(text);
  expect(parseIdentity(text)).toEqual(identity);
  expect(parseIdentity(text.toUpperCase())).toEqual(identity);
});

test.each(['BORE [H7]', 'A [from]', '[unconfirmed]', 'A [from B | soon]', 'A []'])('takes %s as it stands', (text) => {
  expect(parseIdentity(text)).toEqual(plainIdentity(text));
});

test('tells a minted ID from a name like one', () => {
  expect(['F17-1K3X9QA', 'F1-INLETS', 'F17-2K3X9QA', 'F17'].map(isMinted)).toEqual([true, false, false, false]);
});

test('keeps the ID of a name that was cut short, in doubt', () => {
  expect(parseIdentity('F45-1AB12CD [from F30-1M')).toEqual({ ...plainIdentity('F45-1AB12CD'), unconfirmed: true });
});

test('thousands of parents still fit a string that Open CASCADE reads, and a name is not among those left out', () => {
  const parents = [...Array.from({ length: 5000 }, (_, at) => `F${at}-1AAAAAA`), 'INLET'];
  const text = formatIdentity({ ...plainIdentity('F1-1BBBBBB'), parents, unconfirmed: true });
  expect(text.length).toBeLessThan(16_000);
  expect(text).toMatch(/^F1-1BBBBBB \[from F0-1AAAAAA .* from INLET \| unconfirmed]$/);
});

const awkward = fc.string({
  unit: fc.constantFrom(' ', '|', '[', ']', '%', '5B', '7C', '25', 'from ', 'é', '\n', 'x', 'unconfirmed'),
  minLength: 1,
});

test('any names survive in remarks', () => {
  const lists = fc.record({ parents: fc.array(awkward), earlier: fc.array(awkward), names: fc.array(awkward) });
  fc.assert(
    fc.property(awkward, lists, (id, remarks) => {
      const identity = { id, ...remarks, unconfirmed: true };
      expect(parseIdentity(formatIdentity(identity))).toEqual(identity);
    }),
    { seed: 1, numRuns: 500 },
  );
});
