import { expect, test } from 'vitest';
import { nameFinder } from '../../compare/ids/lookup';
import { sourceOfBytes } from '../../files/input';
import { shapeBuilders } from '../../occt/testing/shapes';
import { loadModel } from '../../read/load';
import { namesReport } from './names';

test('entities with neither a name nor a STEP number are listed under IDs that find them', async () => {
  const shapes = await shapeBuilders();
  const source = sourceOfBytes('box.brep', shapes.brepBytes(shapes.box([0, 0, 0], [6, 4, 2])));
  const model = await loadModel(source, { mesh: false, rendition: false });
  const { entities } = namesReport(model);
  expect(new Set(entities.map(({ name }) => name)).size).toBe(6 + 12 + 8);
  const top = entities.find(({ kind, centroid }) => kind === 'face' && centroid[2] > 1.9);
  const found = nameFinder(model.brep)(top.name);
  expect(found.indices.map((face) => model.brep.faces[face].centroid)).toEqual([top.centroid]);
});
