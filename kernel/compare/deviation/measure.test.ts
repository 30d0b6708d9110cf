import { describe, expect, test } from 'vitest';
import { compose, fromColumns, invert, rotation, scaling, translation } from '../../base/transform';
import { sourceOfBytes } from '../../files/input';
import { shapeBuilders } from '../../occt/testing/shapes';
import { loadModel } from '../../read/load';
import { capped, PIN } from '../../step/testing/files';
import { pointsOnFace, surfaceDistance } from './distance';
import { measureDeviation } from './measure';
import { defaultTolerance, verdictOf } from './verdict';

const s = await shapeBuilders();
const read = (name, bytes, mesh = false) => loadModel(sourceOfBytes(name, bytes), { mesh, rendition: true });
const text = (content) => read('part.step', new TextEncoder().encode(content));
const step = (shape, mesh) => read('part.step', s.stepBytes(shape), mesh);
const measure = async (before, after, alignment = null) =>
  measureDeviation({ before: await step(before), after: await step(after) }, alignment);

const plate = s.box([0, 0, 0], [100, 60, 10]);
const drilled = (radius, x = 31.7, y = 22.3) => s.cut(plate, s.cylinder([x, y, -1], radius, 12));
const block = s.box([0, 0, 0], [20, 20, 20]);
const POSE = compose(translation([30, -7, 5]), rotation([1, 2, 3], 1));

/** The name, the two shapes, and the greatest deviation with its sign where that is one way only. */
const CASES = [
  ['a thicker plate', plate, s.box([0, 0, 0], [100, 60, 13]), 3],
  ['a plate thinner by 0.004', plate, s.box([0, 0, 0], [100, 60, 9.996]), -0.004],
  ['a box grown on all sides', block, s.box([-1, -1, -1], [22, 22, 22]), Math.sqrt(3)],
  ['a wider hole', drilled(3), drilled(3.01), -0.01],
  ['a new small hole, deepest halfway down its wall', plate, drilled(0.4), -5],
  ['a new wide hole, whose centre is farthest', plate, drilled(8), -8],
  ['a filled hole', drilled(8), plate, 8],
  ['a moved hole', drilled(3), drilled(3, 31.73, 22.34), 0.05, 'either'],
  ['a fillet', block, s.fillet(block, 3, ([x, , z]) => x === 0 && z === 20), -3 * (Math.SQRT2 - 1)],
  ['fillets all round', s.fillet(block, 2), s.fillet(block, 3), -(Math.sqrt(3) - 1)],
  ['a chamfer', block, s.chamfer(block, 2, ([x, , z]) => x === 0 && z === 20), -Math.SQRT2],
  ['a shallow dent', plate, s.cut(plate, s.sphere([41, 17, 14.98], 5)), -0.02],
  ['a moved ball', s.sphere([0, 0, 0], 10), s.sphere([0.02, 0.03, 0.06], 10), 0.07, 'either'],
  ['a fatter ring', s.torus([0, 0, 0], 20, 4), s.torus([0, 0, 0], 20, 4.25), 0.25],
  [
    'a tilted ring',
    s.torus([0, 0, 0], 20, 4),
    s.torus([0, 0, 0], 20, 4, [0, Math.sin(0.01), Math.cos(0.01)]),
    40 * Math.sin(0.005),
    'either',
  ],
  ['a taller cone', s.cone([0, 0, 0], 5, 0, 10), s.cone([0, 0, 0], 5, 0, 11), 1],
  ['a cavity, farthest at the middle of the block', block, s.cut(block, s.sphere([8, 9, 12], 3)), -10],
  ['a lid over a hole', drilled(8), s.box([0, 0, 0], [100, 60, 13.5]), Math.hypot(8, 3.5)],
];

describe.each([
  ['analytic faces', (shape) => shape],
  ['splines', s.asSplines],
])('closed-form cases on %s', (_, written) => {
  test.each(CASES.map(([name, ...rest]) => [name, rest]))('%s', async (_name, [before, after, signed, either]) => {
    const deviation = await measure(written(before), s.transformed(written(after), POSE), invert(POSE));
    expect(Math.abs(deviation.max - Math.abs(signed))).toBeLessThan(Math.max(2e-4, 1e-3 * Math.abs(signed)));
    if (!either) expect(Math.sign(deviation.greatest.signed)).toBe(Math.sign(signed));
    expect(deviation.unknownFaces).toEqual({ before: 0, after: 0 });
  });
});

const knob = s.cut(
  s.fuse(s.fillet(block, 3), s.cone([10, 10, 19], 5, 0, 9), s.torus([10, 10, 0], 5, 1.5)),
  s.cylinder([-1, 9, 9], 3, 30, [1, 0, 0]),
  s.cylinder([10, -1, 10], 2, 30, [0, 1, 0]),
);

test.each([
  ['as splines', () => step(s.asSplines(knob))],
  ['with other seams', () => step(s.inHalves(knob))],
  ['as IGES', () => read('part.igs', s.igesBytes(knob))],
  ['as BREP splines', () => read('part.brep', s.brepBytes(s.asSplines(knob)))],
])('one shape written %s is equal', async (_, other) => {
  const deviation = measureDeviation({ before: await step(knob), after: await other() }, null);
  expect(verdictOf(deviation, 0.001).headline).toBe('Equal within 0.001 mm');
});

test('each face has its own greatest deviation, which may lie inside it', async () => {
  const models = { before: await step(plate), after: await step(drilled(0.4)) };
  const { faces, greatest, volume } = measureDeviation(models, null);
  const rounded = (values) => values.map((value) => Number(value.toFixed(3)) + 0).sort((a, b) => a - b);
  expect(rounded(faces.before)).toEqual([-0.4, -0.4, 0, 0, 0, 0]);
  expect(rounded(faces.after)).toEqual([-5, 0, 0, 0, 0, 0, 0]);
  expect(greatest.side).toBe('after');
  expect(greatest.point[2]).toBeCloseTo(5, 3);
  expect(volume.before - volume.after).toBeCloseTo(1.6 * Math.PI, 5);
});

test('a face deviates under a removed boss, and where it crosses a removed membrane', async () => {
  const deviating = (values) => values.filter(Boolean).map((value) => Number(value.toFixed(3)));
  const boss = s.fuse(plate, s.cylinder([31.7, 22.3, 9], 0.8, 4));
  expect(deviating((await measure(boss, plate)).faces.after)).toEqual([-0.8]);
  const closed = s.fuse(drilled(3), s.cylinder([31.7, 22.3, 6.1], 4, 0.2));
  expect(deviating((await measure(closed, drilled(3))).faces.after)).toEqual([-0.1]);
});

/** A square sheet of 30 × 30 poles, of which one is raised. A uniform cubic rises by 4/9 of that. */
function sheet(raise) {
  const { oc } = s;
  const poles = new oc.TColgp_Array2OfPnt_2(1, 30, 1, 30);
  for (let i = 1; i <= 30; i++)
    for (let j = 1; j <= 30; j++) poles.SetValue(i, j, new oc.gp_Pnt_3(3 * i, 3 * j, i === 11 && j === 18 ? raise : 0));
  const [knots, counts] = [new oc.TColStd_Array1OfReal_2(1, 28), new oc.TColStd_Array1OfInteger_2(1, 28)];
  for (let i = 1; i <= 28; i++) {
    knots.SetValue(i, i);
    counts.SetValue(i, i === 1 || i === 28 ? 4 : 1);
  }
  const surface = new oc.Geom_BSplineSurface_1(poles, knots, knots, counts, counts, 3, 3, false, false);
  return new oc.BRepBuilderAPI_MakeFace_8(new oc.Handle_Geom_Surface_2(surface), 1e-7).Face();
}

test('one moved pole of a spline is found, though the edges stay', async () => {
  expect((await measure(sheet(0), sheet(0.009))).max).toBeCloseTo(0.004, 5);
  expect((await measure(sheet(0.9), sheet(0.945))).max).toBeCloseTo(0.02, 4);
});

test('faces without seams or with a bare pole are measured', async () => {
  const dome = capped("#123=SPHERICAL_SURFACE('',#20,2.);");
  const { max } = measureDeviation({ before: await text(PIN), after: await text(dome) }, null);
  expect(max).toBeCloseTo(Math.hypot(2, 5) - 2, 4);
});

test('every copy of a body counts', async () => {
  const pin = s.cylinder([0, 0, 0], 2, 8);
  const rack = (last) => s.compound(...[0, 20, last].map((x) => s.placed(pin, translation([x, 0, 0]))));
  const { max, greatest, volume } = await measure(rack(40), rack(40.5));
  expect(max).toBeCloseTo(0.5, 5);
  expect(greatest.point[0]).toBeGreaterThan(37);
  expect(volume.after).toBeCloseTo(3 * 32 * Math.PI, 5);
  expect((await measure(rack(40), s.compound(pin, s.placed(pin, translation([20, 0, 0]))))).max).toBeCloseTo(20, 4);
});

describe('the verdict', () => {
  test('follows the tolerance, up to and including it', async () => {
    const deviation = await measure(drilled(3), drilled(3.01));
    expect(verdictOf(deviation, 0.01).equal).toBe(true);
    expect(verdictOf(deviation, 0.009).headline).toBe('Different: deviates by up to 0.01 mm');
    expect(verdictOf(deviation, 0.01, { changedPmi: 2 }).headline).toBe('Different: 2 PMI items changed');
  });

  test('is never equal for another scale or a mirror image', async () => {
    const scaled = await measure(drilled(3), s.transformed(drilled(3), scaling(25.4)), scaling(1 / 25.4));
    expect(scaled.max).toBe(0);
    expect(verdictOf(scaled, 1).headline).toBe('Different: scaled ×25.4');
    const mirror = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [100, 0, 0]);
    const mirrored = await measure(drilled(3), drilled(3.5, 100 - 31.7), mirror);
    expect(mirrored.greatest.signed).toBeCloseTo(-0.5, 5);
    expect(verdictOf(mirrored, 1).headline).toBe('Different: a mirror image');
  });

  test('is withheld when faces cannot be read', async () => {
    const damaged = await text(PIN.replace("#133=PLANE('',#134);", "#133=PLANE('',#999);"));
    const verdict = verdictOf(measureDeviation({ before: await text(PIN), after: damaged }, null), 100);
    expect(verdict).toMatchObject({ outcome: 'unknown', equal: false });
    expect(verdictOf(measureDeviation({ before: damaged, after: damaged }, null), 1).equal).toBe(false);
  });

  test('takes its default tolerance from the less exact file', async () => {
    const [exact, loose] = [await text(PIN), await text(PIN.replace('1.E-06', '0.005'))];
    expect(defaultTolerance({ before: exact.brep, after: exact.brep })).toBe(0.001);
    expect(defaultTolerance({ before: exact.brep, after: loose.brep })).toBe(0.005);
  });
});

test('the map shows a small hole in the middle of a large face', async () => {
  const { map } = measureDeviation({ before: await step(plate, true), after: await step(drilled(2), true) }, null, {
    map: true,
  });
  const { positions, values } = map.before;
  for (const [at, value] of values.entries()) {
    const fromCentre = Math.hypot(positions[3 * at] - 31.7, positions[3 * at + 1] - 22.3);
    expect(value).toBeCloseTo(Math.min(0, fromCentre - 2), 3);
  }
  expect(Math.min(...values)).toBeLessThan(-1.85);
  // Every corner of the bore's display triangles lies on a rim, where nothing deviates.
  const { positions: wall, values: onWall, triangles } = map.after;
  for (let at = 0; at < triangles.length; at += 3) {
    const mean = (read) => (read(triangles[at]) + read(triangles[at + 1]) + read(triangles[at + 2])) / 3;
    const height = mean((corner) => wall[3 * corner + 2]);
    expect(Math.abs(mean((corner) => onWall[corner]) + Math.min(height, 10 - height))).toBeLessThan(0.75);
  }
});

test('the distance to one model is signed, also beyond edges and corners', async () => {
  const { brep } = await step(drilled(3));
  const signed = (point) => surfaceDistance(brep)(point).signed;
  expect(signed([50, 30, 9])).toBeCloseTo(-1, 9);
  expect(signed([31.7, 23.3, 10])).toBeCloseTo(2, 9);
  expect(signed([-1, -2, 12])).toBeCloseTo(3, 9);
  const bore = brep.faces.findIndex(({ surface }) => surface.type === 'cylinder');
  expect(pointsOnFace(brep, bore).length).toBeGreaterThan(20);
  for (const { point } of pointsOnFace(brep, bore)) expect(signed(point)).toBeCloseTo(0, 9);
});
