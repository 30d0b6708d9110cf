import { expect, test } from 'vitest';
import { edit, load, PIN } from '../testing/files';

const namesIn = async (text: string) => (await load(text)).brep.bodies.map(({ name }) => name);

/** The pin, and a copy of its records as a second solid of the same product. */
function twoSolids(first: string, second: string): string {
  const solid = PIN.slice(PIN.indexOf('#100='), PIN.lastIndexOf('ENDSEC'));
  const named = (name: string) => edit(solid, "BREP(''", `BREP('${name}'`);
  const both = named(first) + named(second).replace(/#1(\d\d)/g, '#2$1');
  return edit(edit(PIN, solid, both), '(#20,#100)', '(#20,#100,#200)');
}

const shells = (...names: string[]) =>
  edit(
    PIN,
    "MANIFOLD_SOLID_BREP('',#101);",
    `SHELL_BASED_SURFACE_MODEL('',(#301,#302,#303));${names.map((name, i) => `#30${i + 1}=OPEN_SHELL('${name}',(#1${i + 1}0));`).join('')}`,
  );

test('solids of one product keep the names that tell them apart', async () => {
  expect(await namesIn(twoSolids('CORE', 'JACKET'))).toEqual(['CORE', 'JACKET']);
  expect(await namesIn(twoSolids('CORE', 'NONE'))).toEqual(['CORE', 'part']);
});

test('a name that tells nothing apart gives way to that of the product', async () => {
  expect(await namesIn(twoSolids('Body', 'Body'))).toEqual(['part', 'part']);
  expect(await namesIn(twoSolids('#100', '#200'))).toEqual(['part', 'part']);
  expect(await namesIn(edit(PIN, "BREP(''", "BREP('Fillet3'"))).toEqual(['part']);
});

test('named shells of one face each are bodies of their own, and unnamed ones are one', async () => {
  expect(await namesIn(shells('inlet', 'wall', 'outlet'))).toEqual(['inlet', 'wall', 'outlet']);
  expect(await namesIn(shells('', '', ''))).toEqual(['part']);
});
