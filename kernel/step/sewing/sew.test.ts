import { expect, test } from 'vitest';
import { scaling } from '../../base/transform';
import { subShapes } from '../../occt/convert';
import { groupsAsShells } from '../../occt/iges';
import { shapeBuilders } from '../../occt/testing/shapes';
import { describeBodies } from '../describe/brep';
import { readStructure } from '../describe/structure';
import { StepFile } from '../file';
import { load } from '../testing/files';
import { sewFaces } from './sew';

const { PI } = Math;
const s = await shapeBuilders();
const keep = (object) => object;
const copy = (shape) => s.transformed(shape, scaling(1));
/** Copies of its faces that share nothing; those that `turn` picks face the other way. */
const loose = (shape, turn = (_index: number) => false) =>
  subShapes(s.oc, keep, shape, 'FACE').map((face, i) => copy(turn(i) ? face.Reversed() : face));
const sew = (...faces) =>
  sewFaces(new StepFile('a.step', s.stepBytes(groupsAsShells(s.oc, keep, s.compound(...faces)))));

function describe(bytes: Uint8Array) {
  const file = new StepFile('a.step', bytes);
  const { brep, doubtful, insideOut } = describeBodies(file, readStructure(file).bodies);
  expect(doubtful).toEqual([]);
  const volumes = brep.bodies.map(({ volume }) => volume);
  return { volumes, insideOut, counts: [brep.faces.length, brep.edges.length, brep.vertices.length], brep };
}

const drilled = s.cut(s.box([0, 0, 0], [10, 8, 6]), s.cylinder([5, 4, -1], 2, 9));

test.each([
  ['all outwards', () => false, []],
  ['some inwards', (i) => i % 3 === 0, []],
  ['all inwards', () => true, [0]],
])('loose faces, %s, make a solid that is written the right way out', (_name, turn, wasInsideOut) => {
  const sewn = sew(...loose(drilled, turn));
  const { insideOut } = describe(sewn());
  expect(insideOut).toEqual(wasInsideOut);
  expect(describe(sewn(insideOut))).toMatchObject({
    volumes: [expect.closeTo(480 - 24 * PI, 6)],
    counts: [7, 15, 10],
    insideOut: [],
  });
});

test('an edge that runs along two is cut where they meet', () => {
  const walls = loose(s.box([0, 0, 0], [4, 4, 4])).slice(0, 5);
  const half = (x) =>
    s.polygon([
      [x, 0, 4],
      [x + 2, 0, 4],
      [x + 2, 4, 4],
      [x, 4, 4],
    ]);
  const { volumes, counts } = describe(sew(...walls, half(0), half(2))());
  expect([volumes, counts]).toEqual([[expect.closeTo(64, 9)], [7, 15, 10]]);
});

test('rings that start at different places are sewn', () => {
  const [wall] = loose(s.cylinder([0, 0, 0], 2, 5));
  const [, ...caps] = loose(s.cylinder([0, 0, 5], 2, 5, [0, 0, -1]));
  expect(describe(sew(wall, ...caps)()).volumes).toEqual([expect.closeTo(20 * PI, 6)]);
});

test.each([
  [0.005, 1],
  [0.05, 0],
])('faces %f mm apart share %i edges', (gap, shared) => {
  const square = (x) =>
    s.polygon([
      [x, 0, 0],
      [x + 40, 0, 0],
      [x + 40, 40, 0],
      [x, 40, 0],
    ]);
  const { brep } = describe(sew(square(0), square(40 + gap))());
  expect(brep.edges.filter(({ faces }) => faces.length === 2)).toHaveLength(shared);
});

test('parts that touch and are in no groups are left to the kernel', () => {
  expect(sew(...loose(s.box([0, 0, 0], [2, 2, 2])), ...loose(s.box([2, 0, 0], [2, 2, 2])))).toBeUndefined();
});

test('an IGES model in metres that calls them mm is sewn, and its rendition has a record for each entity', async () => {
  const { brep, rendition } = await load(s.igesBytes(s.transformed(drilled, scaling(0.001))), 'a.igs');
  expect(brep.bodies).toMatchObject([{ name: '', closed: true }]);
  expect(1e9 * brep.bodies[0].volume).toBeCloseTo(480 - 24 * PI, 1);
  expect(brep.faces.map(({ stepId }) => stepId)).toEqual(Array(7).fill(null));
  const written = (await load(rendition.bytes)).brep;
  expect(rendition.records.face).toEqual(written.faces.map(({ stepId }) => stepId));
  expect(rendition.records.edge).toEqual(written.edges.map(({ stepId }) => stepId));
});
