import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSource } from '../../read/source';
import { opened } from './testing/parts';

/** Written by the first release, with each method, a run, renamed faces and an alias. It must open for ever. */
async function fixture() {
  const { bytes, companions } = await readSource(join(__dirname, 'fixtures', 'version-1.xml'));
  return { text: new TextDecoder().decode(bytes), files: companions };
}

test('a macro of version 1 opens, and its parametric features can be edited', async () => {
  const model = await opened(await fixture(), { 'Hole0.depth': 7 });
  expect(model.volume).toBeCloseTo(24000 - 800 + 2000 - Math.PI * (4 * 7 + 2 * 20 + 2), 4);
  const tops = model.brep.faces.filter(({ name }) => name.startsWith('Pad1,0,-2,')).sort((a, b) => a.area - b.area);
  expect(tops.map(({ name }) => name.slice(name.indexOf(':')))).toEqual([
    ':2,2:0;0',
    ':1,2:1;Pad2,0,-2,0,0,0,ExtrudeFeature',
  ]);
});

test.each([
  ['<version>1<', '<version>2<', 'this release reads version 1'],
  ['<method>full<', '<method>patch<', '<method> must be one of faces, boundary, solids, full'],
  ['<volume>24000<', '<volume>23000<', 'the volume is off by 4.3%'],
])('%s changed to %s is refused', async (written, changed, message) => {
  const { text, files } = await fixture();
  await expect(opened({ text: text.replace(written, changed), files })).rejects.toThrow(message);
});
