import { expect, test } from 'vitest';
import { subShapes } from '../../occt/convert';
import { readShape } from '../../occt/read';
import { readStructure } from '../../step/describe/structure';
import { StepFile } from '../../step/file';
import { referencesIn } from '../../step/record';
import { addComponent, removeComponent } from '../edits';
import { plane, Z } from '../testing/finders';
import { nestedStep } from '../testing/nested';
import { clampBench, loadBytes, openStep, replaced } from '../testing/stack';
import { exportAssembly } from './save';

const { s, model, plateOf, boltOf, bolted, top } = await clampBench();
const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

/** The clamps, with a material and a volume on the plate, a colour on its top, and a flatness on it and on the block. */
async function decorated() {
  const bytes = nestedStep(top(bolted));
  const file = new StepFile('top', bytes);
  const { brep } = await loadBytes(bytes);
  const about = (name: string) => {
    const definition = brep.tree?.find((one) => one.name === name)?.product;
    const link = file
      .recordsOf('SHAPE_DEFINITION_REPRESENTATION')
      .find((one) => one.follow(0).reference(2) === definition);
    return {
      definition,
      shape: link?.reference(0),
      representation: link?.reference(1),
      context: link?.follow(1).reference(2),
    };
  };
  const [plate, block] = [about('plate'), about('block')];
  const flatness = (n: number, { shape, representation }, face) => `#${n}=SHAPE_ASPECT('','',#${shape},.T.);
#${n + 1}=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#${n},#${representation},#${face});#${n + 2}=FLATNESS_TOLERANCE('flat ${n}','',$,#${n});`;
  const records = `#90001=PROPERTY_DEFINITION('material','Stahl \\X\\E4',#${plate.definition});
#90002=PROPERTY_DEFINITION('geometric validation property','volume',#${plate.shape});
#90003=MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE(${brep.bodies[0].volume}),$);
#90004=REPRESENTATION('volume',(#90003),#${plate.context});#90005=PROPERTY_DEFINITION_REPRESENTATION(#90002,#90004);
#90006=STYLED_ITEM('',(#90007),#${plane(brep, Z, 10).stepId});#90007=PRESENTATION_STYLE_ASSIGNMENT((#90008));#90008=COLOUR_RGB('',1.,0.5,0.);
${flatness(90010, plate, plane(brep, Z, 10).stepId)}
${flatness(90020, block, plane(brep, Z, 18).stepId)}
`;
  return openStep(Buffer.from(textOf(bytes).replace(/ENDSEC;\s*END-/, `${records}$&`), 'latin1'));
}
const opened = await decorated();

/** Checks that no reference dangles, and that the kernel's own reader finds the components' volume where it should be. */
function exported(assembly) {
  const { bytes, warnings } = exportAssembly(assembly);
  const file = new StepFile('export', bytes);
  const references = [...file.offsets.keys()].flatMap((id) => referencesIn(file.record(id).parts));
  expect(references.filter((id) => !file.offsets.has(id))).toEqual([]);
  const shape = readShape(s.oc, { name: 'export', format: 'step', bytes });
  const properties = new s.oc.GProp_GProps_1();
  s.oc.BRepGProp.VolumeProperties_1(shape, properties, false, false, false);
  const volumes = assembly.components.map(({ part }) => part.brep.bodies[0].volume);
  expect(properties.Mass()).toBeCloseTo(
    volumes.reduce((a, b) => a + b),
    0,
  );
  expect(subShapes(s.oc, (object) => object, shape, 'SOLID')).toHaveLength(volumes.length);
  const { tree } = readStructure(file);
  const path = (index: number): string =>
    tree[index].parent < 0 ? '' : `${path(tree[index].parent)}/${tree[index].name}`;
  return {
    bytes,
    file,
    warnings,
    nodes: tree.map(({ placement }, index) => `${path(index)} ${Math.round(placement[14])}`).slice(1),
  };
}

test('a replaced part keeps its product, properties and colours, and all else but the placements stays', async () => {
  const after = await replaced(opened, 'plate', await model(plateOf({ thickness: 15 })));
  const { bytes, file, nodes, warnings } = exported(after.assembly);
  const clamp = ['/clamp 15', '/clamp/block 15', '/clamp/bolt 23', '/clamp/tag 35', '/clamp/nut 0'];
  expect(nodes).toEqual(['/plate 0', ...clamp, ...clamp]);
  expect(file.idsOf('PRODUCT')).toHaveLength(7);
  expect(textOf(bytes)).toContain("#90001=PROPERTY_DEFINITION('material','Stahl \\X\\E4',");
  expect(file.record(90003).number(1)).toBeCloseTo(15 * (100 * 40 - 25 - 2 * Math.PI * 3.3 ** 2), 4);
  expect(file.record(90006).reference(2)).toBe(plane((await loadBytes(bytes)).brep, Z, 15).stepId);
  expect(file.recordsOf('FLATNESS_TOLERANCE').map(({ name }) => name)).toEqual(['flat 90020']);
  expect(warnings).toEqual([expect.stringContaining('1 PMI item of the old “plate”')]);
  expect(file.idsOf('ADVANCED_FACE')).toHaveLength(opened.assembly.origin?.brep.faces.length ?? 0);
});

test('with nothing replaced, only names change', () => {
  const blanked = (bytes: Uint8Array) =>
    textOf(bytes).replace(/(ADVANCED_FACE|EDGE_CURVE|VERTEX_POINT)\('[^']*'/g, '$1(');
  expect(blanked(exportAssembly(opened.assembly).bytes)).toBe(
    blanked(opened.assembly.origin?.source.bytes as Uint8Array),
  );
});

test('one instance that differs gets a product of its own, and so does its sub-assembly', async () => {
  const after = await replaced(opened, 'bolt-2', await model(boltOf({ length: 40 })));
  const { nodes, warnings } = exported(after.assembly);
  expect(nodes.filter((node) => /(bolt|part|nut)\b/.test(node))).toEqual([
    '/clamp/bolt 18',
    '/clamp/nut 0',
    '/clamp-2/part 18',
    '/clamp-2/nut 0',
  ]);
  expect(warnings).toEqual([]);
});

test('a part in metres or from IGES takes the place of every instance', async () => {
  const small = s.transformed(boltOf({ length: 40 }), [0.001, 0, 0, 0, 0, 0.001, 0, 0, 0, 0, 0.001, 0, 0, 0, 0, 1]);
  const metres = Buffer.from(textOf(s.stepBytes(small)).replace('.MILLI.,.METRE.', () => '$,.METRE.'));
  for (const bytes of [metres, s.igesBytes(boltOf({ length: 40 }))]) {
    const { nodes, warnings } = exported((await replaced(opened, 'bolt', await loadBytes(bytes))).assembly);
    expect([nodes.filter((node) => node.includes('bolt')), warnings]).toEqual([
      ['/clamp/bolt 18', '/clamp/bolt 18'],
      [],
    ]);
  }
});

test('components that were removed or added', async () => {
  const fewer = ['nut-1', 'nut-2', 'tag-2'].reduce(removeComponent, opened.assembly);
  const { nodes, file, warnings } = exported(addComponent(fewer, await model(s.box([0, 0, 0], [2, 2, 2]))));
  expect(nodes.map((node) => node.split(' ')[0])).toEqual([
    '/plate',
    '/clamp',
    '/clamp/block',
    '/clamp/bolt',
    '/clamp/tag',
    '/clamp-2',
    '/clamp-2/block',
    '/clamp-2/bolt',
    '/part',
  ]);
  expect([warnings, file.recordsOf('PRODUCT').some(({ name }) => name === 'nut')]).toEqual([[], false]);
});
