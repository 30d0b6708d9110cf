import { expect, test } from 'vitest';
import { StepFile } from './file';
import { Offsets } from './offsets';
import { bytesOf, stepFile } from './testing/files';
import { foreignSample, stepText } from './text';

test('records are found whether their numbers are dense, sparse or out of order', () => {
  const ids = [150_000, 2 ** 40, ...Array.from({ length: 140_000 }, (_, i) => i), 150_001];
  const offsets = new Offsets();
  for (const [position, id] of ids.entries()) offsets.add(id, position + 1);
  expect(ids.filter((id, position) => offsets.get(id) !== position + 1)).toEqual([]);
  expect([offsets.has(140_000), offsets.has(2 ** 41), offsets.size]).toEqual([false, false, ids.length]);
  expect([...offsets.keys()]).toEqual(ids);
});

test('the encoding of a name is told from a bounded sample, not from a copy of the file', () => {
  const records = Array.from(
    { length: 40_000 },
    (_, i) => `#${i + 1}=PRODUCT('Geh\xC3\xA4use \xE9\x83\xA8\n\xE5\x93\x81');`,
  );
  const bytes = bytesOf(stepFile(records.join('\n')));
  expect(foreignSample(stepText(bytes)).length).toBeLessThan(bytes.length / 4);
  expect(new StepFile('a.step', bytes).record(40_000).name).toBe('Gehäuse 部品');
});
