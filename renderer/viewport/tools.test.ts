import { Box3, Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { fromColumns, IDENTITY, rotation, translation } from '../../kernel/base/transform';
import { lengthIn, lengthText, UNITS } from '../../kernel/base/units';
import { holeAt, plateReview } from '../../kernel/compare/review/testing/plate';
import { gestureOf, MOUSE_PRESETS } from '../keys/mouse';
import { Camera, STANDARD_VIEWS } from './camera';
import { cutOnFace, planeOf } from './cut';
import { locate } from './locate';
import { readingsBetween, sizesOf } from './measuring';
import { Picker } from './picking';
import { shapeOf } from './shape';
import { clearerView, openingCut } from './sight';

// A 60 × 40 × 8 plate with Ø6 holes at (15, 20) and (45, 20); after, they are Ø8.
const review = await plateReview();
const { brep, mesh } = review.models.before;
const near = (values) => values.map((value) => expect.closeTo(value, 5));
const isAt = (point, wanted) => new Vector3(...point).distanceTo(new Vector3(...wanted)) < 1e-6;
const plane = (centroid) => brep.faces.findIndex((face) => isAt(face.centroid, centroid));
const [top, bottom, left] = [plane([30, 20, 8]), plane([30, 20, 0]), plane([0, 20, 4])];
const [hole, otherHole] = [15, 45].map((x) => holeAt(review, 'before', x));

function cameraFrom(direction) {
  const camera = new Camera();
  const corners = brep.vertices.map(({ point }) => new Vector3(...point));
  camera.size = { width: 400, height: 600 };
  camera.enclose(new Box3().setFromPoints(corners));
  camera.lookFrom(direction);
  camera.fit(corners);
  return camera;
}

describe('measuring', () => {
  const picked = (index, kind = 'face', placement = IDENTITY, of = brep) => ({
    brep: of,
    kind,
    index,
    placement,
    point: [0, 0, 0],
  });
  const values = (readings) =>
    Object.fromEntries(
      readings.map((one) => [one.name, one.length ?? one.area ?? one.vector ?? (one.angle * 180) / Math.PI]),
    );
  const between = (a, b) => values(readingsBetween(a, b));
  const about = (value) => expect.closeTo(value, 5);

  test('gives a hole its diameter', () => {
    expect(values(sizesOf(picked(hole)))).toEqual({ Diameter: about(6), Radius: about(3), Area: about(48 * Math.PI) });
  });

  test('gives two holes their pitch and the wall between them', () => {
    expect(between(picked(hole), picked(otherHole))).toMatchObject({ Axes: about(30), 'Least distance': about(24) });
    expect(between(picked(left), picked(hole))).toMatchObject({
      'Axis to plane': about(15),
      'Least distance': about(12),
    });
  });

  test('gives planes their distance or their angle', () => {
    expect(between(picked(top), picked(bottom))).toMatchObject({ 'Least distance': about(8), Angle: about(0) });
    expect(between(picked(top), picked(left))).toEqual({ 'Least distance': about(0), Angle: about(90) });
    expect(between(picked(top), picked(top, 'face', rotation([0, 1, 0], Math.PI / 6))).Angle).toBeCloseTo(30);
    const apart = between(picked(top), picked(top, 'face', translation([63, 0, 4])));
    expect(apart).toMatchObject({ Planes: about(4), 'Least distance': about(5) });
  });

  test('reaches from a vertex to the nearest point of a circle, and from one model to the other', () => {
    const corner = picked(
      brep.vertices.findIndex(({ point }) => isAt(point, [0, 0, 8])),
      'vertex',
    );
    const rim = picked(
      brep.edges.findIndex(({ curve }) => curve.center && isAt(curve.center, [15, 20, 8])),
      'edge',
    );
    expect(between(corner, rim)).toMatchObject({
      Centres: about(25),
      'Least distance': about(22),
      'ΔX, ΔY, ΔZ': near([15, 20, 0]),
    });
    const grown = picked(holeAt(review, 'after', 15), 'face', IDENTITY, review.models.after.brep);
    expect(between(picked(hole), grown)).toMatchObject({ Axes: about(0), 'Least distance': about(1) });
  });
});

describe('a section', () => {
  const eye = [0.6, -0.7, 0.4];

  test('lies in a flat face, and through the axis of a hole', () => {
    expect(planeOf(cutOnFace(brep.faces[top], translation([0, 0, 2]), eye), 0)).toEqual({
      normal: near([0, 0, 1]),
      offset: 10,
    });
    const { normal, offset } = planeOf(cutOnFace(brep.faces[hole], IDENTITY, eye), 0);
    expect([...normal, offset]).toEqual(near([0, -1, 0, -20]));
  });

  test('opens a buried face, so that it can be picked', () => {
    const shape = shapeOf({ brep, mesh });
    const plate = { id: 'plate', shape, matrix: new Matrix4() };
    const lids = [-8, 8].map((z) => ({ id: `lid ${z}`, shape, matrix: new Matrix4().makeTranslation(7, 0, z) }));
    const subjects = (among) => [{ layer: plate, kind: 'face', indices: [hole], among }];
    const from = cameraFrom(STANDARD_VIEWS.Isometric).backward;
    expect(clearerView(subjects([plate]), from, 72).isBuried).toBe(false);
    expect(clearerView(subjects([plate, ...lids]), from, 72).isBuried).toBe(true);
    const { cut, direction } = openingCut(subjects([plate, ...lids]), from, 72);
    const camera = cameraFrom(direction);
    const pickable = (section) =>
      locate(new Picker([plate, ...lids], camera.toScreen(), section), camera.size, {
        layer: 'plate',
        kind: 'face',
        index: hole,
      });
    expect([pickable(null), pickable(planeOf(cut, 72))]).toEqual([null, expect.anything()]);
  });

  test('of a mirror image has its cap where the solid is', () => {
    const matrix = new Matrix4().fromArray(fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [60, 0, 0]));
    const camera = cameraFrom(STANDARD_VIEWS.Front);
    const layer = { id: 'plate', shape: shapeOf({ brep, mesh }), matrix };
    const picker = new Picker([layer], camera.toScreen(), { normal: [0, -1, 0], offset: -20 });
    const pick = (point) => picker.pick(new Vector3(...point).applyMatrix4(camera.toScreen()), ['face']);
    expect([pick([15.5, 20, 4]).index, pick([30, 20, 4])]).toEqual([otherHole, null]);
  });
});

test('a shape holds only the copies of one look', () => {
  const bodies = [{ ...brep.bodies[0], placements: [0, 100, 200].map((x) => translation([x, 0, 0])) }];
  const source = { mesh, brep: { ...brep, bodies }, looks: [['hidden', 'faint', undefined]] };
  const spanOf = ({ face }) => new Box3().setFromArray(face.points);
  expect([spanOf(shapeOf(source)).min.x, spanOf(shapeOf(source)).max.x]).toEqual([200, 260]);
  expect([spanOf(shapeOf(source, 'faint')).min.x, spanOf(shapeOf(source, 'faint')).max.x]).toEqual([100, 160]);
});

test.each([
  ['solidworks', { buttons: 4 }, false, 'orbit'],
  ['solidworks', { buttons: 4, ctrlKey: true }, false, 'pan'],
  ['solidworks', { buttons: 1 }, false, undefined],
  ['nx', { buttons: 6 }, true, 'pan'],
  ['catia', { buttons: 4 }, false, 'pan'],
  ['catia', { buttons: 5 }, true, 'orbit'],
  ['catia', { buttons: 4 }, true, 'zoom'],
  ['freecad', { buttons: 2, shiftKey: true }, false, 'orbit'],
])('the %s mouse with %j', (preset, held, wasChord, gesture) => {
  expect(gestureOf(MOUSE_PRESETS[preset], held, wasChord)).toBe(gesture);
});

test('lengths are shown and typed in either unit', () => {
  expect([lengthText(100), lengthText(12.7, UNITS.inch), lengthText(0.001, UNITS.inch), lengthText(-1e-9)]).toEqual([
    '100 mm',
    '0.5 in',
    '0.000039 in',
    '0 mm',
  ]);
  expect(['−1,5', '2 MM', '.5"', '', '1 2', '1e999'].map((text) => lengthIn(text))).toEqual([
    -1.5,
    2,
    12.7,
    null,
    null,
    null,
  ]);
  expect(lengthIn('2', UNITS.inch)).toBe(50.8);
});
