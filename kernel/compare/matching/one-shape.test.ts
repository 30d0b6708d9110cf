import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compose, fromColumns, isReflection, rotation, transformPoint, translation } from '../../base/transform';
import { distance } from '../../base/vector';
import { loadKernel } from '../../occt/kernel';
import { shapeBuilders } from '../../occt/testing/shapes';
import { matched, placeOf } from './testing/inspect';
import { drill, fixture, plate } from './testing/parts';
import { loosened, noisy } from './testing/rewrites';
import { shuffled } from './testing/shuffle';
import { isUnchanged } from './types';

const s = await shapeBuilders();
const part = fixture(s);
const [solid, halves] = [part, s.inHalves(part)].map(s.brepOf);
const seeded = (numRuns) => ({ seed: 12_024, numRuns });
const picks = fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }).map((flags) => (face) => flags[face % 7]);
const vector = fc.tuple(
  fc.integer({ min: 1, max: 99 }),
  fc.integer({ min: -99, max: 99 }),
  fc.integer({ min: -99, max: 99 }),
);

function expectNoChange({ matching }, kinds = ['face', 'edge', 'vertex']) {
  expect(matching.matches.filter((match) => match.status !== 'auto')).toEqual([]);
  expect(matching.matches.filter((match) => kinds.includes(match.kind) && !isUnchanged(match))).toEqual([]);
}

it('loose faces of either sense are the faces of their solid, and their twin edges merge', () => {
  fc.assert(
    fc.property(fc.constantFrom(solid, halves), picks, fc.nat(), (sewn, reverses, seed) => {
      const result = matched(shuffled(loosened(sewn, reverses), seed), sewn);
      expectNoChange(result);
      expect(result.tally()).toEqual({ same: sewn.faces.length });
      expect(result.at([52, 0, 10], 'edge')).toMatchObject({ relation: 'merged', before: { length: 2 } });
    }),
    seeded(6),
  );
});

it('two sets of loose faces match one to one, whatever their senses and wherever they lie', () => {
  fc.assert(
    fc.property(picks, picks, vector, fc.nat(359), (here, there, axis, degrees) => {
      const moved = s.brepOf(
        s.transformed(part, compose(translation(axis), rotation(axis, (degrees * Math.PI) / 180))),
      );
      const result = matched(loosened(solid, here), loosened(moved, there));
      expectNoChange(result);
      expect(Object.keys(result.tally('edge'))).toEqual(['same']);
    }),
    seeded(4),
  );
});

it('other seams and loose faces together change no face', () => {
  fc.assert(
    fc.property(picks, (reverses) => expectNoChange(matched(solid, loosened(halves, reverses)), ['face'])),
    seeded(3),
  );
});

it('noise within the stated uncertainty changes nothing', () => {
  const shifts = fc.array(
    fc.integer({ min: -100, max: 100 }).map((n) => n / 100),
    { minLength: 11, maxLength: 11 },
  );
  fc.assert(
    fc.property(fc.constantFrom(0.001, 0.005, 0.01), shifts, (size, each) =>
      expectNoChange(matched(solid, noisy(solid, size, each))),
    ),
    seeded(6),
  );
});

it('the copies of a part are the same as a body for each', () => {
  const places = fc.uniqueArray(fc.nat(5), { minLength: 2, maxLength: 4 });
  fc.assert(
    fc.property(places, fc.nat(), (slots, seed) => {
      const placements = slots.map((slot) => translation([15 + 14 * slot, 30, 10]));
      const pin = s.fuse(s.cylinder([0, 0, 0], 2, 12), s.box([-3, -4, 12], [7, 8, 3]));
      const bodies = (some) =>
        s.brepOf(s.compound(plate(s, 100, 60), ...some.map((place) => s.transformed(pin, place))));
      const one = bodies([placements[0]]);
      const placed = {
        ...one,
        bodies: one.bodies.map((body) => (body.volume < 1000 ? { ...body, placements } : body)),
      };
      const result = matched(placed, shuffled(bodies(placements), seed));
      expectNoChange(result);
      expect(result.matching.bodies.filter((body) => body.copy !== undefined && !body.moved)).toHaveLength(
        slots.length,
      );
    }),
    seeded(3),
  );
});

it('a model against itself is all the same, even where its entities coincide', () => {
  const twice = s.brepOf(s.compound(plate(s, 100, 60, drill(s, 50, 30, 3)), plate(s, 100, 60, drill(s, 50, 30, 3))));
  const { matches } = matched(twice, structuredClone(twice)).matching;
  expect(
    matches.filter(
      ({ relation, status, before, after }) => relation !== 'same' || status !== 'auto' || before[0] !== after[0],
    ),
  ).toEqual([]);
});

it('a mirror image is matched as one', () => {
  fc.assert(
    fc.property(vector, fc.nat(359), (axis, degrees) => {
      const image = compose(
        rotation(axis, (degrees * Math.PI) / 180),
        fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]),
      );
      const result = matched(solid, s.brepOf(s.transformed(part, image)));
      expectNoChange(result);
      expect(isReflection(result.matching.alignment)).toBe(true);
      for (const { kind, before, after } of result.matching.matches)
        expect(
          distance(
            transformPoint(image, placeOf(solid, kind, before[0])),
            placeOf(result.models.after, kind, after[0]),
          ),
        ).toBeLessThan(1e-4);
    }),
    seeded(3),
  );
});

it('solids of one shape pair by their names, though another now stands in the place of one', () => {
  const stack = (...names) => {
    const brep = s.brepOf(s.compound(...names.map((_, level) => s.box([0, 0, 2 * level], [40, 30, 2]))));
    const levelOf = (body) => Math.floor(Math.min(...body.faces.map((face) => brep.faces[face].centroid[2])) / 2 + 0.1);
    return { ...brep, bodies: brep.bodies.map((body) => ({ ...body, name: names[levelOf(body)] })) };
  };
  const { models, matching } = matched(stack('CORE', 'COPPER'), stack('CORE', 'SHIELD', 'COPPER'));
  const names = matching.bodies.map(
    ({ before, after }) => `${models.before.bodies[before]?.name} ${models.after.bodies[after].name}`,
  );
  expect(names.sort()).toEqual(['COPPER COPPER', 'CORE CORE', 'undefined SHIELD']);
});

it('loose faces that are bodies of their own pair one with one', () => {
  const loose = loosened(solid, () => false);
  const shells = {
    ...loose,
    bodies: loose.faces.map((_, face) => ({ ...loose.bodies[0], name: `FACE ${face}`, faces: [face] })),
    faces: loose.faces.map((face, body) => ({ ...face, body })),
    edges: loose.edges.map((edge) => ({ ...edge, body: edge.faces[0] })),
    vertices: loose.vertices.map((vertex) => ({ ...vertex, body: loose.edges[vertex.edges[0]].faces[0] })),
  };
  const { bodies } = matched(shells, shuffled(shells, 7)).matching;
  expect(bodies.map(({ before, after }) => before - after)).toEqual(shells.bodies.map(() => 0));
});

it('two walls merge into the one that their bodies come to share', async () => {
  const boxes = [s.box([0, 0, 0], [10, 4, 3]), s.box([10, 0, 0], [14, 4, 3])];
  const oc = await loadKernel();
  const builder = new oc.BOPAlgo_Builder_1();
  for (const box of boxes) builder.AddArgument(box);
  builder.Perform(new oc.Message_ProgressRange_1());
  const result = matched(s.brepOf(s.compound(...boxes)), s.brepOf(builder.Shape()));
  expect(result.tally()).toEqual({ same: 10, merged: 1 });
  expectNoChange(result);
});
