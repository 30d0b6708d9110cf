import { randomBytes } from 'node:crypto';
import { mkdtempSync, truncateSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import { afterAll, describe, expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { sourceOfBytes } from '../files/input';
import { loadKernel } from '../occt/kernel';
import { modelOfShape } from '../occt/model';
import { readShape } from '../occt/read';
import { loadModel } from '../read/load';
import { readSource } from '../read/source';
import { stampNames } from './stamp';
import { bytesOf, load, PIN, stepFile } from './testing/files';

const folder = mkdtempSync(join(tmpdir(), 'namesake-files-'));
afterAll(() => rm(folder, { recursive: true }));
const clean = (await load(PIN)).brep;
const oneLine = PIN.replaceAll('\n', '');

const VARIANTS: [string, string | Uint8Array][] = [
  ['a byte-order mark', `\xEF\xBB\xBF${PIN}`],
  ['CRLF', PIN.replaceAll('\n', '\r\n')],
  ['CR', PIN.replaceAll('\n', '\r')],
  ['one line', oneLine],
  ['lines wrapped inside words and numbers', oneLine.replace(/.{7}/g, '$&\r\n')],
  ['comments', `/* it's; #1=A(); */\n${PIN.replace(/[=,]/g, "$& /* ' ; #9= */ ")}/* end; */`],
  ['spaces and tabs', PIN.replace(/[=,()]/g, ' $&\t')],
  ['small letters', PIN.toLowerCase()],
  ['padding after the end', `${PIN}\x1a\0\0\0`],
  ['UTF-16', encode(PIN, 'utf-16le', { addBOM: true })],
  ['big-endian UTF-16', encode(PIN, 'utf-16be', { addBOM: true })],
  ['gzip', gzipSync(PIN)],
  ['zip', zipSync({ 'cad/part.stp': bytesOf(PIN), 'readme.txt': bytesOf('hi'), '__MACOSX/._part.stp': bytesOf('x') })],
];

describe.each(VARIANTS)('a file with %s', (_name, content) => {
  test('is described like the clean one', async () => {
    expect((await load(content)).brep).toEqual(clean);
  });

  test('is read by the kernel', async () => {
    const oc = await loadKernel();
    const { brep } = modelOfShape(oc, readShape(oc, sourceOfBytes('a.stp', bytesOf(content))));
    expect(brep.bodies[0].volume).toBeCloseTo(20 * Math.PI, 6);
  });

  test('takes names, and gives every byte back when they are restored', async () => {
    const { bytes } = sourceOfBytes('a.stp', bytesOf(content));
    const stamped = stampNames(
      bytes,
      new Map([
        [137, "it's \\ 面"],
        [110, 'base'],
      ]),
    );
    expect((await load(stamped)).brep.edges.map((edge) => edge.name)).toEqual(['rim', "it's \\ 面"]);
    const withoutBreaks = (text: Uint8Array) => [...text].filter((byte) => byte !== 10 && byte !== 13);
    const restored = stampNames(stamped, new Map([[137, '']]));
    expect(withoutBreaks(restored)).toEqual(withoutBreaks(bytes));
    // A line break inside the old name goes with it.
    expect(bytes.length - restored.length).toBeLessThanOrEqual(_name.includes('wrapped') ? 2 : 0);
  });
});

test.each([
  ['utf-8', 'Fläche 表面'],
  ['latin1', 'Größe'],
  ['latin1', 'Ø6 à côté'],
  ['windows-1252', 'Süß – 5°'],
  ['shift_jis', '表面ソリッド'],
  ['shift_jis', '取付け穴'],
  ['big5', '功能表面'],
  ['big5', '安裝孔'],
  ['gbk', '安装孔的表面'],
  ['euc-kr', '장착 구멍'],
  ['windows-1251', 'Поверхность'],
])('a name in %s bytes: %s', async (encoding, name) => {
  const { brep } = await load(encode(PIN.replace("'wall'", `'${name}'`), encoding));
  expect(brep.faces.map((face) => face.name)).toEqual(['base', name, 'top']);
});

test.each([
  ['\\X2\\97620416\\X0\\', '面Ж'],
  ['\\X4\\0001F529\\X0\\', '🔩'],
  ['\\X\\D86', 'Ø6'],
  ['\\S\\d \\PE\\\\S\\6', 'ä Ж'],
  ["it''s C:\\\\a", "it's C:\\a"],
  ["Bob's C:\\parts", "Bob's C:\\parts"],
  ['a;b /* c */ #1=', 'a;b /* c */ #1='],
])("the string '%s'", async (written, name) => {
  expect((await load(PIN.replace("'wall'", `'${written}'`))).brep.faces[1].name).toBe(name);
});

test.each(['a.stp', 'A.STEP', 'a.p21', 'a.stpZ', 'a.txt', 'no extension', 'Träger 支架 (2).step'])(
  '%s',
  async (name) => {
    writeFileSync(join(folder, name), name.endsWith('Z') ? gzipSync(PIN) : PIN);
    const model = await loadModel(await readSource(join(folder, name)), { mesh: false, rendition: false });
    expect(model).toMatchObject({ brep: clean, source: { name, format: 'step' } });
  },
);

const manyFaces = Array.from({ length: LIMITS.faces + 1 }, (_, i) => `#${i + 1}=ADVANCED_FACE();`).join('');
const binaryStl = Buffer.alloc(134).fill(1, 80, 81);

function zipClaiming(size: number): Uint8Array {
  const zip = Buffer.from(zipSync({ 'a.stp': randomBytes(2 ** 20) }, { level: 1 }));
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

test.each([
  ['a.step', '', /is empty/],
  ['a.step', PIN.slice(0, -30), /cut short/],
  ['a.step', PIN.slice(0, PIN.indexOf("'wall") + 3), /cut short/],
  ['a.step', PIN.replace('#115=', '#115 '), /damaged: "=" is missing on line 31/],
  ['a.step', PIN.replace('#116=', '#115='), /record #115 is defined again on line 32/],
  ['a.step', PIN.replace('(#20,#100)', `${'('.repeat(99)}#20${')'.repeat(99)}`), /nested more than 64 deep/],
  ['a.step', stepFile(manyFaces), new RegExp(`faces; the limit is ${LIMITS.faces.toLocaleString('en')}`)],
  ['a.step', stepFile("#1=TESSELLATED_SOLID('',(),$);"), /only tessellated geometry/],
  ['a.step', stepFile("#1=DOCUMENT_FILE('arm.STEP','','',#2,'',$);"), /only refers to other files \(arm.STEP\)/],
  ['a.step', stepFile("#1=GEOMETRIC_CURVE_SET('',());"), /only curves and points/],
  ['a.step', stepFile(''), /holds no faces/],
  ['a.step', 'hello', /not a STEP file/],
  ['a.step', '<!DOCTYPE html><html>', /web page/],
  ['a.step', 'version https://git-lfs.github.com/spec/v1', /Git LFS pointer/],
  ['a.step', binaryStl, /an STL mesh.*as STEP/],
  ['a.stl', 'solid a\nfacet normal 0 0 1', /an STL mesh.*as STEP/],
  ['a.SLDPRT', '\xD0\xCF\x11\xE0', /SolidWorks file.*as STEP/],
  ['a.CATPart', 'V5_CFV2', /CATIA file.*as STEP/],
  ['a.prt.3', '#UGC:2', /NX, Creo.*as STEP/],
  ['a.x_t', '**ABCDEF', /Parasolid file.*as STEP/],
  ['a.stpZ', gzipSync(PIN).subarray(0, 300), /compressed file is cut short/],
  ['a.stpZ', zipSync({ 'a.stp': bytesOf(PIN), 'b.stp': bytesOf(PIN) }), /holds 2 models/],
  ['a.stpZ', zipClaiming(LIMITS.unpackedBytes + 1), /unpacks to more than the limit of 500 MB/],
  ['a.stpZ', Buffer.concat(Array(51).fill(gzipSync(Buffer.alloc(10 * 2 ** 20)))), /unpacks to more than the limit/],
])('%s is refused with its cause (%#)', async (name, content, cause) => {
  const error = await load(content, name).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
  expect(error.message.startsWith(`${name}: `)).toBe(true);
});

test('a missing file, a folder and a file over the size limit are refused unread', async () => {
  await expect(readSource(join(folder, 'none.step'))).rejects.toThrow(/none.step: there is no such file/);
  await expect(readSource(folder)).rejects.toThrow(/is a folder/);
  const large = join(folder, 'large.step');
  writeFileSync(large, PIN);
  truncateSync(large, LIMITS.fileBytes + 1);
  await expect(readSource(large)).rejects.toThrow(/large.step: the file is 501 MB; the limit is 500 MB/);
});
