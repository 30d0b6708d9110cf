import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { edit, MILLIMETRE, PIN, partFile } from '../step/testing/files';
import { loadModel } from './load';
import { placesOf } from './part-files';
import { readSource } from './source';

const scratch = mkdtempSync(join(tmpdir(), 'namesake-parts-'));
afterAll(() => rmSync(scratch, { recursive: true }));
let count = 0;

/** An assembly with a component at each height, whose shape is in the named file. */
function holding(...uses: [file: string, z: number][]): string {
  const records = uses.map(([file, z], k) =>
    `#@0=PRODUCT('stub${k}','stub${k}','',(#3));#@1=PRODUCT_DEFINITION_FORMATION('','',#@0);
#@2=PRODUCT_DEFINITION('','',#@1,#6);#@3=PRODUCT_DEFINITION_SHAPE('','',#@2);#@4=SHAPE_REPRESENTATION('',(#20),#13);
#@5=SHAPE_DEFINITION_REPRESENTATION(#@3,#@4);#@6=DOCUMENT_FILE('${file}','','',$,'',$);#@7=APPLIED_DOCUMENT_REFERENCE(#@6,'',(#@2));
#@8=CARTESIAN_POINT('',(0.,0.,${z}.));#@9=AXIS2_PLACEMENT_3D('',#@8,#22,#23);#@10=ITEM_DEFINED_TRANSFORMATION('','',#20,#@9);
#@11=(REPRESENTATION_RELATIONSHIP('','',#@4,#9)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#@10)SHAPE_REPRESENTATION_RELATIONSHIP());
#@12=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#5,#@2,$);#@13=PRODUCT_DEFINITION_SHAPE('','',#@12);
#@14=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#@11,#@13);`.replace(/@(\d+)/g, (_, n) => `${100 * (k + 2) + Number(n)}`),
  );
  return edit(
    partFile(records.join('\n')),
    "ADVANCED_BREP_SHAPE_REPRESENTATION('',(#20,#100)",
    "SHAPE_REPRESENTATION('',(#20)",
  );
}

/** Writes the files into a new folder, and gives the path of the first. */
function written(files: Record<string, string | Uint8Array>): string {
  const folder = join(scratch, `${++count}`);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, Object.keys(files)[0]);
}

const open = async (path: string) => loadModel(await readSource(path), { mesh: false, rendition: false });
const heightsOf = ({ brep }) => brep.bodies.map(({ placements }) => placements.map((placement) => placement[14]));
const NESTED = {
  'top.stp': holding(['sub\\\\Pair.STP', 100], ['pin.stp', 0]),
  'sub/pair.stp': holding(['../pin.stp', 10], ['C:\\\\work\\\\big.stp', 20]),
  'pin.stp': PIN,
  'sub/big.stp': edit(PIN, MILLIMETRE, MILLIMETRE.replace('MILLI', 'CENTI')),
};

test('parts are found in sub-folders and in any letter case, keep their units, and are read once', async () => {
  const model = await open(written(NESTED));
  expect([heightsOf(model), model.warnings]).toEqual([[[110, 0], [120]], []]);
  expect(model.brep.bodies.map(({ volume }) => volume / Math.PI)).toEqual(
    [20, 20_000].map((value) => expect.closeTo(value, 5)),
  );
  expect(new Set(model.brep.faces.map(({ stepId }) => stepId)).size).toBe(6);
});

test('a change in a part changes the hash of the whole', async () => {
  const hashes = [NESTED, NESTED, { ...NESTED, 'sub/big.stp': PIN }].map(
    async (files) => (await readSource(written(files))).sha256,
  );
  const [first, again, changed] = await Promise.all(hashes);
  expect([again === first, changed === first]).toEqual([true, false]);
});

test('a zip opens as its folder does', async () => {
  const entries = Object.entries({ ...NESTED, 'notes.txt': 'hello' }).map(([name, text]) => [
    `job/${name}`,
    Buffer.from(text),
  ]);
  expect(heightsOf(await open(written({ 'job.zip': zipSync(Object.fromEntries(entries)) })))).toEqual([
    [110, 0],
    [120],
  ]);
  const unrelated = zipSync({ 'a.stp': Buffer.from(PIN), 'b.stp': Buffer.from(PIN) });
  await expect(open(written({ 'two.zip': unrelated }))).rejects.toThrow('two.zip: the archive holds 2 models');
});

test('a missing part is named, and so is a damaged one', async () => {
  const top = holding(['pin.stp', 0], ['lid.stp', 9], ['motor.CATPart', 20]);
  const model = await open(written({ 'top.stp': top, 'pin.stp': PIN }));
  expect([heightsOf(model), model.warnings]).toEqual([[[0]], [expect.stringContaining('lid.stp, motor.CATPart')]]);
  await expect(open(written({ 'top.stp': top }))).rejects.toThrow('(lid.stp, motor.CATPart, pin.stp)');
  await expect(open(written({ 'top.stp': top, 'pin.stp': PIN.slice(0, 900) }))).rejects.toThrow(
    'top.stp: pin.stp: the file is cut short',
  );
});

test('an assembly that contains itself is refused', async () => {
  const files = { 'a.stp': holding(['b.stp', 0]), 'b.stp': holding(['a.stp', 0]) };
  await expect(open(written(files))).rejects.toThrow('a.stp: the assembly contains itself, through a.stp.');
});

test('a reference never leads out of the folder', async () => {
  const outside = written({ 'pin.stp': PIN });
  const climbing = `../${count}/pin.stp`;
  for (const reference of [climbing, outside.replaceAll('\\', '/')])
    await expect(open(written({ 'top.stp': holding([reference, 0]) }))).rejects.toThrow('(pin.stp)');
  const linked = written({ 'top.stp': holding(['link/pin.stp', 0]) });
  symlinkSync(dirname(outside), join(dirname(linked), 'link'), 'junction');
  await expect(open(linked)).rejects.toThrow('(pin.stp)');
});

test.each([
  '//server/share/pin.stp',
  '\\\\server\\share\\pin.stp',
  'file:///work/pin.stp',
  'D:pin.stp',
  '../../pin.stp',
])('of %s only the last name counts', (given) => expect(placesOf(given, 'sub/pair.stp')).toEqual(['sub/pin.stp']));
