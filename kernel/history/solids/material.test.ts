import { beforeAll, expect, test } from 'vitest';
import { invert, rotation } from '../../base/transform';
import { type ShapeBuilders, shapeBuilders } from '../../occt/testing/shapes';
import { materialOfRevisions } from './material-view';

let s: ShapeBuilders;
beforeAll(async () => {
  s = await shapeBuilders();
});

const plate = (holeAt) => s.cut(s.box([0, 0, 0], [40, 30, 10]), s.cylinder([holeAt, 15, 0], 3, 10));
const source = (name, shape) => ({ name, format: 'step' as const, bytes: s.stepBytes(shape) });
const material = (before, after, alignment = null) =>
  materialOfRevisions(
    { oc: s.oc, own: (object) => object },
    { before: source('a.step', before), after: source('b.step', after) },
    alignment,
  );
const volumes = (lumps) => lumps.map(({ volume }) => Number(volume.toFixed(4)));

test('a moved hole and a new boss, in another pose and with half cylinders', () => {
  const pose = rotation([0, 0.6, 0.8], 1, [5, 5, 5]);
  const after = s.transformed(s.inHalves(s.fuse(plate(30), s.box([1, 1, 10], [4, 5, 2]))), pose);
  const { added, removed, imbalance } = material(plate(10), after, invert(pose));
  expect(volumes(added)).toEqual([282.7433, 40]);
  expect(volumes(removed)).toEqual([282.7433]);
  expect(removed[0].bounds.min[0]).toBeCloseTo(27, 4);
  expect(removed[0].mesh.triangles.length).toBeGreaterThan(0);
  expect(imbalance).toBe(0);
});

test('equal revisions differ by no material', () => {
  expect(material(plate(10), plate(10))).toMatchObject({ added: [], removed: [], imbalance: 0 });
});

test('a model without a solid is named', () => {
  const sheet = s.polygon([
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ]);
  expect(() => material(plate(10), sheet)).toThrow('b.step: the model has no closed solid');
});
