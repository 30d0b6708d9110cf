import { expect, test } from 'vitest';
import { formatIdentity, plainIdentity } from '../../compare/ids/format';
import { persistentNames } from '../../compare/ids/lookup';
import { modelOf } from '../../compare/ids/testing/revisions';
import { withKernelFile } from '../../occt/files';
import { shapeBuilders } from '../../occt/testing/shapes';
import { stampedStep } from '../../step/named-records';

const s = await shapeBuilders();
const box = s.box([0, 0, 0], [2, 3, 5]);

/** As FreeCAD reads it: by Open CASCADE's own parser, with none of our tidying. */
function bodyIn(bytes) {
  const reader = new s.oc.STEPControl_Reader_1();
  withKernelFile(s.oc, bytes, (path) => reader.ReadFile(path));
  reader.TransferRoots(new s.oc.Message_ProgressRange_1());
  return s.brepOf(reader.OneShape()).bodies[0];
}

test.each([
  ['in.step', s.stepBytes],
  ['in.igs', s.igesBytes],
  ['in.brep', s.brepBytes],
])('%s is exported with every name, and reads back whole', async (file, write) => {
  const model = await modelOf(write(box), file);
  const names = persistentNames(model.brep);
  const parents = Array.from({ length: 3000 }, (_, at) => `入口 ${at}`);
  names.face.splice(0, 4, "side 'A', left", "(A' )", 'C:\\', formatIdentity({ ...plainIdentity('X'), parents }));
  const bytes = stampedStep(model, names);
  const { faces, edges, vertices } = (await modelOf(bytes)).brep;
  expect([...faces, ...edges, ...vertices].map(({ name }) => name).sort()).toEqual(Object.values(names).flat().sort());
  expect(bodyIn(bytes)).toMatchObject({ faces: { length: 6 }, volume: expect.closeTo(30, 6) });
});
