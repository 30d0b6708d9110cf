import { expect, test } from 'vitest';
import { compose, IDENTITY, rotation, translation } from '../../base/transform';
import { subShapes } from '../../occt/convert';
import { readShape } from '../../occt/read';
import { StepFile } from '../../step/file';
import { assemblyOfModel } from '../edits';
import { idsOf } from '../parts';
import { solveAssembly } from '../solving';
import { expectAt, makeBench, statuses } from '../testing/bench';
import { cylinder, mate, plane, X, Z } from '../testing/finders';
import { assemblyStep } from './export';

const bench = await makeBench();
const s = bench.shapes;
const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
const edited = (model, name: string, edit: (text: string) => string) =>
  bench.file(Buffer.from(edit(textOf(model.source.bytes)), 'latin1'), name);
const block = await bench.part(s.box([0, 0, 0], [10, 20, 30]), 'block.step');
await bench.part(s.cylinder([0, 0, 0], 3, 25), 'pin.step');
const TILTED = compose(translation([50, 0, 5]), rotation([1, 1, 0], 0.5));

/** Volume and centre of mass, by the kernel's own reader. */
function weigh({ source }) {
  const shape = readShape(s.oc, source);
  const properties = new s.oc.GProp_GProps_1();
  s.oc.BRepGProp.VolumeProperties_1(shape, properties, false, false, false);
  const centre = properties.CentreOfMass();
  return {
    solids: subShapes(s.oc, (object) => object, shape, 'SOLID').length,
    numbers: [properties.Mass(), centre.X(), centre.Y(), centre.Z()],
  };
}

test('an export has a product for each part and an occurrence for each component, and opens as the same assembly', async () => {
  const { assembly } = await bench.assemble(
    [
      { id: "Träger 'A'\\", file: 'block.step', fixed: true },
      { id: 'left', file: 'pin.step', matrix: TILTED },
      { id: 'right', file: 'pin.step', position: [1e-7, 40, 0] },
    ],
    [],
  );
  const exported = await bench.file(assemblyStep({ ...assembly, name: 'top' }));
  const file = new StepFile('export', exported.source.bytes);
  expect(file.recordsOf('PRODUCT').map(({ name }) => name)).toEqual(['block', 'pin', 'top']);
  expect(file.recordsOf('NEXT_ASSEMBLY_USAGE_OCCURRENCE').map((usage) => usage.text(1))).toEqual([
    "Träger 'A'\\",
    'left',
    'right',
  ]);
  expect(textOf(exported.source.bytes)).toMatch(/^[ -~\n]+$/);

  const opened = await solveAssembly(assemblyOfModel(exported));
  expect(opened.assembly.components.map(({ id, fixed }) => [id, fixed])).toEqual([
    ['block', true],
    ['pin-1', false],
    ['pin-2', false],
  ]);
  for (const [position, component] of opened.assembly.components.entries()) {
    expectAt(opened, component.id, assembly.components[position].matrix);
    const sorted = (one) => Object.values(idsOf(one)).flat().sort();
    expect(sorted(component)).toEqual(sorted(assembly.components[position]));
  }
});

test('parts in metres, from IGES and with several placed bodies keep their size and place', async () => {
  await edited(await bench.part(s.box([0, 0, 0], [0.01, 0.01, 0.01])), 'metres.step', (text) =>
    text.replace('.MILLI.,.METRE.', () => '$,.METRE.'),
  );
  const cube = s.box([0, 0, 0], [10, 10, 10]);
  await bench.part(
    s.compound(s.placed(cube, translation([0, 20, 0])), s.placed(cube, translation([0, 60, 0]))),
    'pair.step',
  );
  await bench.file(s.brepBytes(s.placed(cube, translation([0, 0, 80]))), 'placed.brep');
  await bench.file(s.igesBytes(cube), 'cube.igs');
  const files = ['metres.step', 'pair.step', 'placed.brep', 'cube.igs'];
  const { assembly } = await bench.assemble(
    files.map((file, k) => ({ id: file, file, position: [100 * k, 0, 0] })),
    [],
  );
  const { solids, numbers } = weigh(await bench.file(assemblyStep(assembly)));
  expect(solids).toBe(5);
  expect(numbers).toEqual([5000, 5 + 700 / 5, 5 + 80 / 5, 5 + 80 / 5].map((value) => expect.closeTo(value, 5)));
});

test("a person's name, a UUID and a colour survive", async () => {
  const { stepId } = plane(block.brep, Z, 30);
  const uuid = '0f8fad5b-d9cb-569f-a165-70867728950e';
  const records = `#9001=V5_UUID_ATTRIBUTE('${uuid}',UUID_SET_ITEM((#1,#${stepId},#2)));
#9002=STYLED_ITEM('',(#9003),#${stepId});#9003=PRESENTATION_STYLE_ASSIGNMENT((#9004));#9004=COLOUR_RGB('',1.,0.5,0.);`;
  await edited(block, 'marked.step', (text) =>
    text
      .replace(`#${stepId} = ADVANCED_FACE(''`, `#${stepId} = ADVANCED_FACE( /* #5 */ 'Einla\xdf #7'`)
      .replace(/ENDSEC;\s*END-/, `${records}$&`),
  );
  const exported = await bench.file(
    assemblyStep((await bench.assemble([{ id: 'marked', file: 'marked.step' }], [])).assembly),
  );
  const top = plane(exported.brep, Z, 30);
  expect(top).toMatchObject({ name: 'Einlaß #7', uuids: [uuid] });
  expect(
    new StepFile('export', exported.source.bytes).recordsOf('STYLED_ITEM').map((style) => style.reference(2)),
  ).toEqual([top.stepId]);
  expect(textOf(exported.source.bytes)).toContain("FILE_SCHEMA(('AP242");
});

test('a part of a STEP assembly takes constraints, is saved, and is replaced by a file of its own', async () => {
  const { assembly } = await bench.assemble(
    [
      { id: 'block', file: 'block.step' },
      { id: 'pin', file: 'pin.step', matrix: TILTED },
    ],
    [],
  );
  const opened = assemblyOfModel(await bench.file(assemblyStep(assembly), 'both.step'));
  const [ofBlock, ofPin] = opened.components.map(({ part }) => part.brep);
  const solved = await bench.assemble(
    [
      { id: 'block', file: 'both.step', part: 'block', fixed: true },
      { id: 'pin', file: 'both.step', part: 'pin' },
    ],
    [mate('touch', ['block', plane(ofBlock, X, 10)], ['pin', cylinder(ofPin, 3)])],
  );
  expectAt(solved, 'pin', translation([13, 0, 0]));
  const after = await bench.replace(
    await bench.open(bench.save(solved)),
    'block',
    await bench.part(s.box([0, 0, 0], [14, 20, 30])),
  );
  expect(statuses(after)).toEqual(['ok']);
  expectAt(after, 'block', IDENTITY);
  expectAt(after, 'pin', translation([17, 0, 0]));
});
