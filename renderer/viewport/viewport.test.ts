import { Box3, Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { boxAround } from '../../kernel/base/box';
import { IDENTITY, rotation, translation } from '../../kernel/base/transform';
import { holeAt, plateReview } from '../../kernel/compare/review/testing/plate';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { Camera, poseBetween, STANDARD_VIEWS } from './camera';
import { frameWithin } from './framing';
import { locate } from './locate';
import { Picker } from './picking';
import { cutOutline } from './section';
import { extremesOf, indicesOf, shapeOf } from './shape';
import { clearerView } from './sight';

// A 60 × 40 × 8 plate with Ø6 holes at (15, 20) and (45, 20).
const review = await plateReview();
const { brep, mesh } = review.models.before;
const shape = shapeOf({ brep, mesh });
const corners = brep.vertices.map(({ point }) => new Vector3(...point));
const faceAt = (z) =>
  brep.faces.findIndex(({ surface, centroid }) => surface.type === 'plane' && Math.abs(centroid[2] - z) < 1e-6);
const boundsOf = (points, indices) => boxAround(extremesOf(points, indices));
const near = (values) => values.map((value) => expect.closeTo(value, 3));

function cameraFrom(direction = STANDARD_VIEWS.Isometric) {
  const camera = new Camera();
  camera.size = { width: 400, height: 600 };
  camera.enclose(new Box3().setFromPoints(corners));
  camera.lookFrom(direction);
  camera.fit(corners);
  return camera;
}
const onScreen = (camera, point) => new Vector3(...point).applyMatrix4(camera.toScreen());
const pickerOf = (camera, section = null, matrix = new Matrix4()) =>
  new Picker([{ id: 'plate', shape, matrix }], camera.toScreen(), section);
const pickAt = (camera, point, kinds, ...more) => pickerOf(camera, ...more).pick(onScreen(camera, point), kinds);

describe('the camera', () => {
  test('shows X to the right and Y upwards from the top, with the part in view', () => {
    const camera = cameraFrom(STANDARD_VIEWS.Top);
    const [low, high] = [onScreen(camera, [0, 0, 8]), onScreen(camera, [60, 40, 8])];
    expect([low.x + high.x, low.y + high.y]).toEqual(near([400, 600]));
    expect((high.x - low.x) / (low.y - high.y)).toBeCloseTo(1.5);
    expect(high.x).toBeGreaterThan(360);
    expect(high.x).toBeLessThan(400);
  });

  test('picks with the projection that it draws with', () => {
    const camera = cameraFrom();
    camera.orbit(40, -25);
    camera.pan(13, 7);
    const { x, y, z } = new Vector3(60, 0, 8).project(camera.focus());
    expect(onScreen(camera, [60, 0, 8]).toArray().slice(0, 2)).toEqual(near([200 * (1 + x), 300 * (1 - y)]));
    expect(Math.abs(z)).toBeLessThan(1);
  });

  test('keeps the point under the pointer while zooming and orbiting, and carries it along in a pan', () => {
    const camera = cameraFrom();
    const { x, y } = onScreen(camera, [60, 0, 8]);
    const scale = camera.mmPerPixel;
    camera.zoom(3, { x, y });
    camera.orbit(50, 20, new Vector3(60, 0, 8));
    camera.pan(10, -5);
    expect(camera.mmPerPixel).toBeCloseTo(scale / 3);
    expect(onScreen(camera, [60, 0, 8]).toArray().slice(0, 2)).toEqual(near([x + 10, y - 5]));
  });

  test('glides half way', () => {
    const camera = cameraFrom(STANDARD_VIEWS.Front);
    camera.pose = poseBetween(camera.pose, cameraFrom(STANDARD_VIEWS.Right).pose, 0.5);
    expect(camera.backward.toArray()).toEqual(near([Math.SQRT1_2, -Math.SQRT1_2, 0]));
  });

  test('centres a framed vertex, and frames a large face no wider than the part', () => {
    const camera = cameraFrom();
    const whole = camera.mmPerPixel;
    frameWithin(camera, [new Vector3(60, 0, 8)], corners);
    expect(onScreen(camera, [60, 0, 8]).toArray().slice(0, 2)).toEqual(near([200, 300]));
    expect(camera.mmPerPixel).toBeLessThan(whole);
    frameWithin(
      camera,
      corners.filter(({ z }) => z > 4),
      corners,
    );
    expect(camera.mmPerPixel).toBeCloseTo(whole);
  });
});

describe('picking', () => {
  test('finds the nearer face, and nothing through a hole', () => {
    const [above, below] = [cameraFrom(STANDARD_VIEWS.Top), cameraFrom(STANDARD_VIEWS.Bottom)];
    expect(pickAt(above, [30, 10, 0], ['face'])).toMatchObject({ index: faceAt(8), point: near([30, 10, 8]) });
    expect(pickAt(below, [30, 10, 0], ['face']).index).toBe(faceAt(0));
    expect(pickAt(above, [15, 20, 8], ['face'])).toBeNull();
  });

  test('finds an edge or a vertex in reach, but not one behind the part', () => {
    const camera = cameraFrom();
    expect(brep.edges[pickAt(camera, [30, 0.5, 8], ['edge']).index].midpoint).toEqual(near([30, 0, 8]));
    expect(pickAt(camera, [59.5, 0.5, 8], ENTITY_KINDS)).toMatchObject({ kind: 'vertex', point: near([60, 0, 8]) });
    expect(pickAt(camera, [30, 40, 0], ['edge'])).toBeNull();
    expect(pickAt(camera, [0, 40, 0], ['vertex'])).toBeNull();
  });

  test('follows the matrix of a layer', () => {
    const flipped = new Matrix4().fromArray(rotation([1, 0, 0], Math.PI, [30, 20, 4]));
    expect(pickAt(cameraFrom(STANDARD_VIEWS.Top), [30, 10, 0], ['face'], null, flipped).index).toBe(faceAt(0));
  });

  test('reaches into a section, but not through its cap', () => {
    const [camera, section] = [cameraFrom(STANDARD_VIEWS.Front), { normal: [0, -1, 0], offset: -20 }];
    expect(pickAt(camera, [15.5, 20, 4], ['face'], section).index).toBe(holeAt(review, 'before', 15));
    expect(pickAt(camera, [30, 20, 4], ['face'], section)).toBeNull();
  });

  test('can reach every face, edge and vertex from some corner', () => {
    const pickers = [1, -1].flatMap((x) =>
      [1, -1].flatMap((y) => [1, -1].map((z) => pickerOf(cameraFrom([x, y, 2 * z])))),
    );
    const size = { width: 400, height: 600 };
    const missed = ENTITY_KINDS.flatMap((kind) =>
      Array.from({ length: shape[kind].starts.length - 1 }, (_, index) => ({ layer: 'plate', kind, index })),
    ).filter((entity) => !pickers.some((picker) => locate(picker, size, entity)));
    expect(missed).toEqual([]);
  });
});

describe('turning to a selection', () => {
  const viewOf = (kind, index, matrix = new Matrix4()) => {
    const layer = { id: 'plate', shape, matrix };
    return clearerView([{ layer, kind, indices: [index], among: [layer] }], cameraFrom().backward, 72).direction;
  };

  test('leaves the view alone while the entity is in sight', () => {
    expect(viewOf('face', faceAt(8))).toBeUndefined();
    expect(
      viewOf(
        'vertex',
        corners.findIndex((corner) => corner.equals(new Vector3(60, 0, 8))),
      ),
    ).toBeUndefined();
  });

  test('goes to a side from which a hidden entity can be picked', () => {
    const far = brep.edges.findIndex(({ midpoint }) => new Vector3(...midpoint).distanceTo(new Vector3(30, 40, 0)) < 1);
    for (const [kind, index] of [
      ['face', faceAt(0)],
      ['edge', far],
    ]) {
      const found = (camera) => locate(pickerOf(camera), camera.size, { layer: 'plate', kind, index });
      expect(found(cameraFrom())).toBeNull();
      expect(found(cameraFrom(viewOf(kind, index)))).not.toBeNull();
    }
  });

  test('follows the matrix of a layer', () => {
    const flipped = new Matrix4().fromArray(rotation([1, 0, 0], Math.PI, [30, 20, 4]));
    expect(viewOf('face', faceAt(0), flipped)).toBeUndefined();
    expect(viewOf('face', faceAt(8), flipped)[2]).toBeLessThan(0);
  });
});

describe('a shape', () => {
  test('holds every copy of a body where its matrix puts it', () => {
    const bodies = [{ ...brep.bodies[0], placements: [IDENTITY, translation([100, 0, 0])] }];
    const { face, edge, vertex } = shapeOf({
      mesh,
      brep: { ...brep, bodies },
      bodyMatrices: [rotation([1, 0, 0], Math.PI)],
    });
    const top = indicesOf(face, [faceAt(8)]);
    expect(top).toHaveLength(2 * indicesOf(shape.face, [faceAt(8)]).length);
    expect(boundsOf(face.points, top)).toEqual({ min: near([0, -40, -8]), max: near([160, 0, -8]) });
    expect([...face.normals.subarray(3 * top[0], 3 * top[0] + 3)]).toEqual(near([0, 0, -1]));
    for (const { points, indices } of [edge, vertex]) expect(boundsOf(points, indices).max).toEqual(near([160, 0, 0]));
  });

  test('is cut along its outline and through its holes', () => {
    const ends = cutOutline(shape.face, { normal: [0, 0, 1], offset: 3 });
    let length = 0;
    for (let at = 0; at < ends.length; at += 6)
      length += new Vector3().fromArray(ends, at).distanceTo(new Vector3().fromArray(ends, at + 3));
    expect(length).toBeCloseTo(200 + 2 * 6 * Math.PI, 0);
  });
});
