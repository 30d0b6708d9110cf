import { expect, test } from 'vitest';
import { igesUncertainty } from '../occt/line-formats';
import { edit, load, MILLIMETRE, PIN } from '../step/testing/files';

test('the uncertainty of a STEP file is given in mm', async () => {
  expect((await load(PIN)).brep.uncertainty).toBe(1e-6);
  expect((await load(edit(PIN, MILLIMETRE, MILLIMETRE.replace('.MILLI.', '$')))).brep.uncertainty).toBe(1e-3);
});

test('a missing or damaged uncertainty is none', async () => {
  for (const text of [edit(PIN, '((#12))', '(())'), edit(PIN, '((#12))', '((#999))'), edit(PIN, '1.E-06', '0.')])
    expect((await load(text)).brep).not.toHaveProperty('uncertainty');
});

test('the resolution of an IGES file is given in mm, whatever its strings hold', () => {
  const global = '1H,,1H;,5Ha,b;c,4Hpart,3HCAD,1H1,32,38,6,308,15,,1.,1,2HIN,1,0.01,13H250101.120000,1.D-3,100.;';
  const lines = [0, 72].map((at, i) => `${global.slice(at, at + 72).padEnd(72)}G      ${i + 1}`);
  const bytes = Buffer.from([...lines, `${' '.repeat(72)}T      1`].join('\n'));
  expect(igesUncertainty({ name: 'part.igs', bytes })).toBeCloseTo(0.0254, 12);
});

test('faces that cannot be read are counted', async () => {
  expect((await load(PIN)).brep).not.toHaveProperty('unreadFaces');
  const { brep } = await load(edit(PIN, "#133=PLANE('',#134);", ''));
  expect([brep.faces.length, brep.unreadFaces]).toEqual([2, 1]);
});
