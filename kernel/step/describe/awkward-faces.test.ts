/** Faces that once failed a check and started the kernel. */
import { expect, test } from 'vitest';
import { bytesAsText } from '../../files/text';
import { meshBrep } from '../../model/meshing/brep';
import { areaOf } from '../../model/meshing/mesh';
import { shapeBuilders } from '../../occt/testing/shapes';
import { excerptOfFaces } from '../excerpt';
import { StepFile } from '../file';
import { bytesOf, edit, load, PIN, partFile } from '../testing/files';
import { describeBodies } from './brep';
import { readStructure } from './structure';

const { PI, cos, sin, hypot } = Math;
const s = await shapeBuilders();
const textOf = (shape) => bytesAsText(s.stepBytes(shape)).replace(/\s+/g, '');

function readWithoutKernel(text: string) {
  const file = new StepFile('part.step', bytesOf(text));
  const { brep, doubtful, paths, trimmedSurfaces } = describeBodies(file, readStructure(file).bodies);
  const { faces, failed } = meshBrep(brep, paths, trimmedSurfaces);
  expect({ doubtful, failed }).toEqual({ doubtful: [], failed: [] });
  return { ...brep, meshAreas: faces.map(areaOf) };
}

/** A file of one loose face, whose edges run from each corner to the next. */
function looseFace(build: (add, point) => { surface: string; corners: number[][]; curves: string[] }): string {
  const records: string[] = [];
  const add = (record) => `#${199 + records.push(`#${200 + records.length}=${record};`)}`;
  const point = (p) => add(`CARTESIAN_POINT('',(${p.map((x) => x.toFixed(10))}))`);
  const { surface, corners, curves } = build(add, point);
  const vertices = corners.map((corner) => add(`VERTEX_POINT('',${point(corner)})`));
  const edges = curves.map(
    (curve, i) => `EDGE_CURVE('',${vertices[i]},${vertices[(i + 1) % curves.length]},${add(curve)},.T.)`,
  );
  const loop = add(`EDGE_LOOP('',(${edges.map((edge) => add(`ORIENTED_EDGE('',*,*,${add(edge)},.T.)`))}))`);
  const face = add(`ADVANCED_FACE('',(${add(`FACE_BOUND('',${loop},.T.)`)}),${add(surface)},.T.)`);
  return partFile(`#100=SHELL_BASED_SURFACE_MODEL('',(${add(`OPEN_SHELL('',(${face}))`)}));${records.join('\n')}`);
}

test('an arc whose vertices are swapped is still the arc that its faces meet on', () => {
  const quarter = s.cut(s.box([0, 0, 0], [4, 4, 4]), s.cylinder([0, 0, -1], 2, 6));
  const text = textOf(quarter);
  const arc = readWithoutKernel(text).edges.find(({ curve }) => curve.type === 'circle');
  const swapped = text.replace(new RegExp(`(#${arc?.stepId}=EDGE_CURVE\\('',)(#\\d+),(#\\d+)`), '$1$3,$2');
  expect(swapped).not.toBe(text);
  expect(readWithoutKernel(swapped).bodies[0].volume).toBeCloseTo(64 - 4 * PI, 6);
});

test('a flat face that is narrower than the chords of its edges stray is meshed', () => {
  const ring = s.cut(s.cylinder([0, 0, 0], 100, 5), s.cylinder([0, 0, -1], 99.8, 7));
  const wedge = s.prism(
    [
      [-150, 7, -1],
      [150, 7.1, -1],
      [150, 150, -1],
      [-150, 150, -1],
    ],
    [0, 0, 9],
  );
  const step = s.box([95, -40, -1], [9, 60, 9]);
  const { faces, meshAreas } = readWithoutKernel(textOf(s.cut(ring, wedge, step)));
  for (const [i, { area }] of faces.entries()) expect(meshAreas[i] / area).toBeCloseTo(1, 1);
});

test('a small face whose edge lies a few microns off its surface is measured', () => {
  const { faces } = readWithoutKernel(
    looseFace((_add, point) => {
      const at = (angle, z, radius = 1) => [radius * cos(angle), radius * sin(angle), z];
      const arc = (from, to, z, radius) =>
        `POLYLINE('',(${Array.from({ length: 41 }, (_, i) => point(at(from + ((to - from) * i) / 40, z, radius)))}))`;
      const side = (angle, from, to) => `POLYLINE('',(${point(at(angle, from))},${point(at(angle, to))}))`;
      return {
        surface: "CYLINDRICAL_SURFACE('',#20,1.)",
        corners: [at(0, 0), at(3, 0), at(3, 0.05), at(0, 0.05)],
        curves: [arc(0, 3, 0, 1), side(3, 0, 0.05), arc(3, 0, 0.05, 1.015), side(0, 0.05, 0)],
      };
    }),
  );
  expect(faces[0].area).toBeCloseTo(0.15, 2);
});

test('the flank of a thread of 30 turns is measured and meshed', () => {
  const [turns, poles] = [30, 30 * 16 + 1];
  const helix = (radius) =>
    Array.from({ length: poles }, (_, i) => [radius * cos((PI * i) / 8), radius * sin((PI * i) / 8), i / 16]);
  const { faces, edges, meshAreas } = readWithoutKernel(
    looseFace((_add, point) => {
      const [inner, outer] = [helix(3), helix(4)];
      const curve = (points) =>
        `QUASI_UNIFORM_CURVE('',${Math.min(3, points.length - 1)},(${points.map(point)}),.UNSPECIFIED.,.F.,.F.)`;
      const net = inner.map((pole, i) => `(${point(outer[i])},${point(pole)})`);
      return {
        surface: `QUASI_UNIFORM_SURFACE('',3,1,(${net}),.UNSPECIFIED.,.F.,.F.,.F.)`,
        corners: [outer[0], outer[poles - 1], inner[poles - 1], inner[0]],
        curves: [outer, [outer[poles - 1], inner[poles - 1]], [...inner].reverse(), [inner[0], outer[0]]].map(curve),
      };
    }),
  );
  // A uniform cubic runs inside its poles by this factor.
  const shrink = (2 + cos(PI / 8)) / 3;
  const area = turns * shrink * hypot(2 * PI * 3.5 * shrink, 1);
  expect(edges[0].length / (turns * hypot(2 * PI * 4 * shrink, 1))).toBeCloseTo(1, 2);
  expect(faces[0].area / area).toBeCloseTo(1, 2);
  expect(meshAreas[0] / area).toBeCloseTo(1, 1);
});

test('an excerpt holds the faces that were asked for, under their own numbers, and no others', () => {
  const excerpt = excerptOfFaces(new StepFile('pin.step', bytesOf(PIN)), [130], 13);
  const { brep } = describeBodies(excerpt, readStructure(excerpt).bodies);
  expect(brep.faces).toMatchObject([{ stepId: 130, area: expect.closeTo(4 * PI, 9) }]);
  expect(excerpt.offsets.has(123)).toBe(false);
});

test('a face that the kernel mends by itself faces outwards, and counts in the volume', async () => {
  const text = textOf(s.box([1, 2, 3], [4, 4, 4])).replace(/(EDGE_LOOP\('',\(#\d+,)#\d+,/, '$1');
  const { brep } = await load(edit(text, '.MILLI.', '.CENTI.'), 'part.step', true);
  expect(brep.bodies[0].volume).toBeCloseTo(64_000, 3);
  for (const { centroid, meanNormal } of brep.faces)
    expect(centroid.map((value, axis) => value - 20 * meanNormal[axis])).toEqual(
      [30, 40, 50].map((x) => expect.closeTo(x, 6)),
    );
});
