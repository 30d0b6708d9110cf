import { crc32, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { IDENTITY, translation } from '../../../base/transform';
import { modelOfShape } from '../../../occt/model';
import { shapeBuilders } from '../../../occt/testing/shapes';
import { cameraOn, extentOf, pixelsPerMm, viewFrom } from './camera';
import { deviationScene } from './deviation-scene';
import { paint } from './paint';
import { encodePng } from './png';
import { BACKGROUND, rasterise } from './raster';
import { sceneOf } from './scene';
import { surveyScenes, viewpointFor } from './viewpoints';

const s = await shapeBuilders();
const size = { width: 300, height: 200 };
const view = viewFrom([2, -3, 6]);
const cube = s.box([0, 0, 0], [10, 10, 10]);

function stage(shape) {
  const { brep, mesh } = modelOfShape(s.oc, shape, { mesh: true });
  const scene = sceneOf(brep, mesh, IDENTITY);
  const facing = (normal) =>
    brep.faces.findIndex((face) => face.meanNormal.every((v, at) => Math.abs(v - normal[at]) < 1e-6));
  return { scene, facing, camera: cameraOn(view, extentOf(view, [scene.corners]), 50, size) };
}

test('each face of a cube covers its projected area, and the far faces none', () => {
  const { scene, camera, facing } = stage(cube);
  const fine = { ...camera, width: 900, height: 600 };
  const { owners } = rasterise(scene, fine);
  const areaOf = (face) => owners.filter((owner) => owner === face).length / pixelsPerMm(fine) ** 2;
  const area = (normal) => areaOf(facing(normal));
  expect(area([1, 0, 0])).toBeCloseTo(200 / 7, 0);
  expect(area([0, -1, 0])).toBeCloseTo(300 / 7, 0);
  expect(area([0, 0, 1])).toBeCloseTo(600 / 7, 0);
  expect(area([-1, 0, 0]) + area([0, 1, 0]) + area([0, 0, -1])).toBe(0);
});

test('every copy of a part is drawn', () => {
  const { scene, camera } = stage(s.compound(cube, s.placed(cube, translation([18, 12, 0]))));
  const covered = rasterise(scene, camera).owners.filter((owner) => owner !== BACKGROUND).length;
  expect(covered / pixelsPerMm(camera) ** 2 / (2200 / 7)).toBeCloseTo(1, 2);
});

test('a mirrored model is lit from outside', () => {
  const { scene, camera } = stage(cube);
  const ontoItself = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1] as never;
  const brightness = (of) => paint(of, camera, { colourOf: () => [200, 200, 200] }).pixels.reduce((a, b) => a + b);
  expect(brightness(sceneOf(scene.brep, scene.mesh, ontoItself)) / brightness(scene)).toBeCloseTo(1, 4);
});

test('a deviation map takes the place of its faces, and is interpolated across them', () => {
  const { scene, camera, facing } = stage(cube);
  const positions = Float32Array.of(0, 0, 10, 10, 0, 10, 10, 10, 10, 0, 10, 10);
  const map = {
    positions,
    normals: positions.map((_, at) => Number(at % 3 === 2)),
    values: Float32Array.of(0, 1, 1, 0),
    triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
    pieces: [{ face: facing([0, 0, 1]), copy: 0, from: 0, to: 2 }],
  };
  const fine = { ...camera, width: 900, height: 600 };
  const { values } = rasterise(deviationScene(scene, map), fine);
  expect(values.filter((value) => value > 0.75).length / pixelsPerMm(fine) ** 2).toBeCloseTo(600 / 7 / 4, 0);
});

test('a hidden face shows only when asked to, and edges are dark and smoothed', () => {
  const { scene, camera, facing } = stage(cube);
  const isBottom = (face) => face === facing([0, 0, -1]);
  const colourOf = (face) => (isBottom(face) ? [255, 0, 0] : [200, 200, 200]);
  const count = ({ pixels }, is) => pixels.filter((_, at) => at % 3 === 0 && is(pixels[at], pixels[at + 1])).length;
  const reddish = (red, green) => red > green + 40;
  const plain = paint(scene, camera, { colourOf });
  expect(count(plain, reddish)).toBe(0);
  expect(count(paint(scene, camera, { colourOf, showsThrough: isBottom }), reddish)).toBeGreaterThan(80 * 36);
  expect(count(plain, (red) => red < 40)).toBeGreaterThan(50);
  expect(count(plain, (red) => red > 60 && red < 130)).toBeGreaterThan(50);
});

test('a face is looked at from where it can be seen', () => {
  const { scene, facing } = stage(cube);
  const viewpoints = surveyScenes({ before: scene, after: scene }, size);
  const { back } = viewpointFor(viewpoints, { before: [facing([0, 0, -1])], after: [facing([0, 1, 0])] }).camera.view;
  expect([Math.sign(back[1]), Math.sign(back[2])]).toEqual([1, -1]);
});

test('a PNG holds the pixels under a true checksum', () => {
  const png = encodePng({ width: 1, height: 2, pixels: Uint8Array.of(1, 2, 3, 4, 5, 6) });
  const start = png.indexOf('IDAT');
  const end = start + 4 + png.readUInt32BE(start - 4);
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1, 2]);
  expect([...inflateSync(png.subarray(start + 4, end))]).toEqual([0, 1, 2, 3, 0, 4, 5, 6]);
  expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(start, end)));
});
