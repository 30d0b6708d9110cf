import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { unpack } from './unpack';
import { openZip, portableCrc32 } from './zip';

const TEXT = Buffer.from(Array.from({ length: 20 }, (_, n) => `#${n}=CARTESIAN_POINT('',(${n}.,0.,0.));`).join('\n'));

test('lists the files of an archive, and reads each', () => {
  const zip = zipSync({ 'cad/': new Uint8Array(), 'cad\\部品.stp': TEXT, empty: new Uint8Array() });
  const entries = openZip('a.zip', Buffer.concat([zip, Buffer.alloc(100)]));
  expect([...entries.values()].map(({ name, size }) => [name, size])).toEqual([
    ['cad/部品.stp', TEXT.length],
    ['empty', 0],
  ]);
  expect(TEXT.equals(entries.get('cad/部品.stp').read())).toBe(true);
  expect(entries.get('empty').read()).toHaveLength(0);
});

test('reads zip64', () => {
  const zip = Buffer.from(
    'UEsDBC0AAAAIAAAAIQAnZYxE//////////8FABQAYS5zdHABABAADQAAAAAAAAAPAAAAAAAAAPMM9tc1NDA2MNY1MrQGAFBLAQItAy0AAAAIAAAAIQAnZYxE//////////8FABQAAAAAAAAAAACAAQAAAABhLnN0cAEAEAANAAAAAAAAAA8AAAAAAAAAUEsGBiwAAAAAAAAALQAtAAAAAAAAAAAAAQAAAAAAAAABAAAAAAAAAEcAAAAAAAAARgAAAAAAAABQSwYHAAAAAI0AAAAAAAAAAQAAAFBLBQYAAAAAAQABAEcAAABGAAAAAAA=',
    'base64',
  );
  expect(Buffer.from(openZip('a.zip', zip).get('a.stp').read()).toString()).toBe('ISO-10303-21;');
});

test('the portable checksum gives the check value of CRC-32', () => {
  expect(portableCrc32(Buffer.from('123456789'))).toBe(0xcbf43926);
});

test.each([
  ['a stored zip', zipSync({ 'a.stp': TEXT }, { level: 0 })],
  ['a deflated zip', zipSync({ 'a.stp': TEXT })],
  ['a gzip file', gzipSync(TEXT)],
])('no flipped bit and no cut in %s gives other content', (_, whole) => {
  const outcomeOf = (bytes) => {
    try {
      return TEXT.equals(unpack('a.stpZ', bytes)) ? 'unharmed' : 'wrong';
    } catch (error) {
      return error instanceof InputError && error.message.startsWith('a.stpZ: ') ? 'refused' : error;
    }
  };
  const outcomes = new Set();
  // Without its first bytes it is no archive, and is refused later as no model.
  for (let at = 3; at < whole.length; at++) {
    for (let bit = 0; bit < 8; bit++) {
      const bytes = Uint8Array.from(whole);
      bytes[at] ^= 1 << bit;
      outcomes.add(outcomeOf(bytes));
    }
    expect(outcomeOf(whole.subarray(0, at))).toBe('refused');
  }
  expect(outcomes).toEqual(new Set(['unharmed', 'refused']));
});

test.each([
  [8, 1, /protected by a password/],
  [10, 14, /other than Deflate/],
])('says why it cannot unpack an entry with field %i set to %i', (field, value, message) => {
  const zip = Buffer.from(zipSync({ 'a.stp': TEXT }));
  zip.writeUInt16LE(value, zip.lastIndexOf('PK\x01\x02') + field);
  expect(() => unpack('a.zip', zip)).toThrow(message);
});
