import { describe, expect, test } from 'vitest';
import { compose, rotation, translation } from '../base/transform';
import { bytesAsText } from '../files/text';
import { entitiesOf } from '../model/brep/topology';
import { ENTITY_KINDS } from '../model/brep/types';
import { load } from '../step/testing/files';
import { modelOfShape } from './model';
import { measureMesh } from './testing/mesh';
import { shapeBuilders } from './testing/shapes';

const s = await shapeBuilders();
const pocketed = s.cut(s.box([0, 0, 0], [10, 8, 6]), s.cylinder([5, 4, 2], 2, 9));
const VOLUME = 480 - 16 * Math.PI;
const POSE = compose(translation([30, 0, 5]), rotation([1, 1, 0], 1));
const [iges, brepFile] = [s.igesBytes(pocketed), s.brepBytes(pocketed)].map((bytes) => bytesAsText(bytes));

test('a shape is described with its convexity, loops and mesh', () => {
  const { brep, mesh } = modelOfShape(s.oc, pocketed, { mesh: true });
  expect(brep.bodies[0].volume).toBeCloseTo(VOLUME, 6);
  const count = (convexity: string) => brep.edges.filter((edge) => edge.convexity === convexity).length;
  expect([count('convex'), count('concave'), count('seam')]).toEqual([13, 1, 1]);
  const top = brep.faces.find((face) => face.centroid[2] > 5.9);
  expect(top.loops.map((loop) => `${loop.outer} ${loop.coedges.length}`).sort()).toEqual(['false 1', 'true 4']);
  expect(brep.faces.find((face) => face.surface.type === 'cylinder').surface).toMatchObject({
    radius: 2,
    concave: true,
  });
  for (const { coedges } of brep.faces.flatMap((face) => face.loops)) {
    const ends = coedges.map(({ edge, reversed }) =>
      reversed ? [...brep.edges[edge].vertices].reverse() : brep.edges[edge].vertices,
    );
    expect(ends.map(([, end]) => end)).toEqual(ends.map((_, i) => ends[(i + 1) % ends.length][0]));
  }
  expect(measureMesh(mesh)).toMatchObject({ volume: expect.closeTo(VOLUME, -0.5), tilted: 0 });
});

test('splines that are analytic are given as such, and a crowned plate is not flat', () => {
  const brep = s.brepOf(s.asSplines(pocketed));
  expect([...brep.faces, ...brep.edges].every((entity) => entity.fitted)).toBe(true);
  expect(brep.bodies[0].volume).toBeCloseTo(VOLUME, 2);
  expect(brep.faces.find((face) => face.surface.type === 'cylinder').surface).toMatchObject({
    radius: expect.closeTo(2, 9),
    concave: true,
  });
  const crown = s.cut(s.box([-50, -50, 0], [100, 100, 5]), s.cylinder([0, -60, 25004], 25000, 120, [0, 1, 0]));
  const types = s.brepOf(s.asSplines(crown)).faces.map((face) => face.surface.type);
  expect(types.filter((type) => type !== 'plane')).toEqual(['cylinder']);
});

test.each([
  ['a part', () => pocketed],
  [
    'a prism',
    () =>
      s.prism(
        [
          [0, 0, 0],
          [4, 0, 0],
          [0, 3, 0],
        ],
        [0, 0, 2],
      ),
  ],
  ['a mirrored part', () => s.transformed(pocketed, [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1])],
  ['a placed part', () => s.placed(pocketed, POSE)],
  [
    'an assembly',
    () => s.compound(s.placed(s.compound(s.placed(pocketed, POSE), s.box([0, 0, 0], [1, 2, 3])), POSE), pocketed),
  ],
])('the rendition of %s has a record for each entity', async (_name, make) => {
  const { brep, rendition } = modelOfShape(s.oc, make(), { rendition: true });
  const written = (await load(rendition.bytes)).brep;
  const measure = (entity) => entity.centroid ?? entity.midpoint ?? entity.point;
  for (const kind of ENTITY_KINDS) {
    const found = rendition.records[kind].map((id) => entitiesOf(written, kind).find((entity) => entity.stepId === id));
    expect(found.map((entity) => entity && measure(entity))).toEqual(
      entitiesOf(brep, kind).map((entity) => measure(entity).map((value) => expect.closeTo(value, 5))),
    );
  }
});

describe.each([
  ['a.igs', iges],
  ['a.brep', brepFile],
])('%s', (name, text) => {
  test.each([
    ['as written', text],
    ['with CRLF and a byte-order mark', `\xEF\xBB\xBF${text.replaceAll('\n', '\r\n')}\r\n`],
    ['with spaces after each line', text.replaceAll('\n', '  \n')],
    ['in UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('is one solid %s', async (_variant, content) => {
    const { brep, warnings } = await load(content, name);
    expect(brep.bodies).toMatchObject([{ closed: true, volume: expect.closeTo(VOLUME, 3) }]);
    expect([brep.faces.length, brep.edges.length, brep.vertices.length, warnings]).toEqual([8, 15, 10, []]);
  });

  test('is refused when cut short', async () => {
    for (const share of [0.3, 0.6, 0.9, 0.998])
      await expect(load(text.slice(0, share * text.length), name)).rejects.toThrow(`${name}: the file is cut short`);
  });
});

test('IGES parts that touch stay apart, and a ball of one face is a solid', async () => {
  const blocks = [0, 2, 4].map((x) => s.box([x, 0, 0], [2, 3, 4]));
  const { brep } = await load(s.igesBytes(s.compound(...blocks, s.sphere([20, 0, 0], 3))), 'a.igs');
  const volumes = brep.bodies.map(({ volume }) => volume).sort((a, b) => a - b);
  expect(volumes).toEqual([24, 24, 24, 36 * Math.PI].map((volume) => expect.closeTo(volume, 3)));
});

test('an IGES face that the kernel drops is counted', async () => {
  const { brep, warnings } = await load(iges.replace(/^144,\d/m, '144,0'), 'a.igs');
  expect(brep.faces).toHaveLength(7);
  expect(warnings).toEqual(['a.igs: 1 face left out: dropped by the geometry kernel.']);
});
