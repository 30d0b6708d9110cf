import { beforeAll, expect, test } from 'vitest';
import { type ShapeBuilders, shapeBuilders } from '../../occt/testing/shapes';
import { deltaBoundary } from './delta-boundary';
import { booleanOf } from './delta-solids';
import { readGeometry, writeGeometry } from './geometry-file';
import { volumeOf } from './measure';
import { crossesKeptBoundary, patch } from './patch';
import { fixGeometry } from './rewrite';
import { shellsOf } from './sewing';
import { facesOf, isValid, partsOf, type Workspace } from './shapes';

const GAP = 1e-6;
let s: ShapeBuilders;
let space: Workspace;
beforeAll(async () => {
  s = await shapeBuilders();
  space = { oc: s.oc, own: (object) => object };
});

const named = (shape, prefix = 'face') => ({
  shape,
  faces: facesOf(space, shape).map((face, index) => ({ face, name: `${prefix}${index}` })),
});
const block = () => s.box([0, 0, 0], [40, 30, 10]);

/** The delta boundary, as a receiver reads it from STEP. */
function sheetBetween(before, after) {
  const geometry = fixGeometry(space, 'boundary', { before: named(before), after: named(after, 'new') }, () => []);
  return readGeometry(space, 'sheet.step', writeGeometry(space, geometry)).added?.faces ?? [];
}

function patchedVolume(solid, sheet) {
  const { shape } = patch(space, named(solid), sheet, GAP);
  expect(isValid(space, shape)).toBe(true);
  return volumeOf(space, shape);
}

const componentsOf = (sheet) =>
  shellsOf(
    space,
    sheet.map(({ face }) => face),
  ).length;

test('one patch adds and removes material, with a sheet of three components', () => {
  const after = s.cut(
    s.fuse(block(), s.box([2, 2, 10], [5, 5, 4])),
    s.cylinder([20, 15, 0], 3, 10),
    s.box([35, 0, 7], [5, 30, 3]),
  );
  const sheet = sheetBetween(block(), after);
  expect(componentsOf(sheet)).toBe(3);
  expect(sheet).toHaveLength(5 + 1 + 2);
  expect(patchedVolume(block(), sheet)).toBeCloseTo(12000 + 100 - 90 * Math.PI - 450, 6);
});

test('the direction of the sheet decides which side stays', () => {
  const face = s.polygon([
    [10, 0, 0],
    [10, 30, 0],
    [10, 30, 10],
    [10, 0, 10],
  ]);
  expect(patchedVolume(block(), named(face).faces)).toBeCloseTo(3000, 6);
  expect(patchedVolume(block(), named(face.Reversed()).faces)).toBeCloseTo(9000, 6);
});

test('two disks that cut a torus work together, and neither works alone', () => {
  const torus = () => s.torus([0, 0, 0], 20, 5);
  const sheet = sheetBetween(
    torus(),
    booleanOf(space, 'cut', torus(), [s.box([-30, -30, -10], [30, 30, 20])], GAP).Shape(),
  );
  expect(componentsOf(sheet)).toBe(2);
  expect(patchedVolume(torus(), sheet)).toBeCloseTo(0.75 * 2 * Math.PI ** 2 * 20 * 25, 4);
  expect(() => patchedVolume(torus(), [sheet[0]])).toThrow(/does not divide/);
});

test('a closed component becomes a cavity or a lump, as it faces', () => {
  const hollow = s.cut(block(), s.box([5, 5, 2], [4, 4, 4]));
  expect(patchedVolume(block(), sheetBetween(block(), hollow))).toBeCloseTo(12000 - 64, 6);
  const apart = sheetBetween(block(), s.compound(block(), s.box([50, 0, 0], [2, 2, 2])));
  expect(partsOf(space, patch(space, named(block()), apart, GAP).shape, 'SOLID')).toHaveLength(2);
  expect(() => patchedVolume(block(), named(s.box([5, 5, 2], [4, 4, 4])).faces)).toThrow(/inside the material/);
});

test('a sheet whose border is off the solid is refused, where a Boolean would leave a blind hole', () => {
  const wall = sheetBetween(block(), s.cut(block(), s.cylinder([20, 15, 0], 3, 10)));
  expect(() => patchedVolume(s.box([0, 0, 0], [40, 30, 12]), wall)).toThrow(/does not lie on the solid/);
});

test('a sheet that runs through the boundary that stays is noticed', () => {
  const pocket = sheetBetween(block(), s.cut(block(), s.box([5, 5, 4], [10, 10, 6])));
  const crosses = (solid) => crossesKeptBoundary(space, patch(space, named(solid), pocket, GAP), pocket, GAP);
  expect(crosses(s.box([0, 0, 2], [40, 30, 8]))).toBe(false);
  expect(crosses(s.box([0, 0, 6], [40, 30, 4]))).toBe(true);
});

test('the delta boundary holds only the new part of a face that grew', () => {
  const drilled = s.cut(block(), s.cylinder([20, 15, 5], 3, 5));
  const sheet = deltaBoundary(space, named(drilled), named(block()), GAP);
  expect(sheet).toHaveLength(1);
  expect(patchedVolume(drilled, sheet)).toBeCloseTo(12000, 6);
});
