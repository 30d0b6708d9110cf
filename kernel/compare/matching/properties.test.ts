import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SIDES } from '../../base/pair';
import { compose, rotation, scaling, transformPoint, translation } from '../../base/transform';
import { distance } from '../../base/vector';
import { facesOfVertex } from '../../model/brep/topology';
import { shapeBuilders } from '../../occt/testing/shapes';
import { swapped } from './swap';
import { matched, placeOf } from './testing/inspect';
import { drill, fixture, plate } from './testing/parts';
import { shuffled } from './testing/shuffle';

const s = await shapeBuilders();
const part = fixture(s);
const revisions = [
  part,
  fixture(s, { length: 120, pitch: 24 }),
  s.inHalves(fixture(s, { pocket: [45, 40, 3], bore: 8 })),
  s.cut(fixture(s, { width: 70 }), s.box([60, -1, 7], [5, 90, 20])),
  plate(s, 100, 60, drill(s, 26, 12, 2), drill(s, 38, 12, 2)),
].map(s.brepOf);

const seeded = (numRuns) => ({ seed: 20_261, numRuns });
const revision = fc.nat(4);

/** The matches by where their entities lie, which no renumbering changes. */
function byPlace(models, matches) {
  const where = (match, side) =>
    match[side]
      .map((index) => placeOf(models[side], match.kind, index).map((value) => Math.round(value * 1e3 + 0.123)))
      .sort();
  return matches
    .map((match) =>
      JSON.stringify([match.kind, match.status, match.confidence, ...SIDES.map((side) => where(match, side))]),
    )
    .sort();
}

it('matches a shuffled, moved and rescaled copy wholly', () => {
  const vector = fc.tuple(
    fc.integer({ min: 1, max: 99 }),
    fc.integer({ min: -99, max: 99 }),
    fc.integer({ min: -99, max: 99 }),
  );
  const factor = fc.constantFrom(1, 25.4, 1 / 25.4, 10, 1000, 1.7);
  fc.assert(
    fc.property(vector, fc.nat(359), vector, factor, fc.nat(), (axis, degrees, shift, k, seed) => {
      const pose = compose(translation(shift), compose(scaling(k), rotation(axis, (degrees * Math.PI) / 180)));
      const { models, matching } = matched(revisions[0], shuffled(s.brepOf(s.transformed(part, pose)), seed));
      for (const { kind, relation, status, before, after } of matching.matches) {
        expect([relation, status]).toEqual(['same', 'auto']);
        expect(
          distance(
            transformPoint(pose, placeOf(models.before, kind, before[0])),
            placeOf(models.after, kind, after[0]),
          ),
        ).toBeLessThan(1e-4 * k);
      }
    }),
    seeded(12),
  );
});

it('does not depend on the order of the entities', () => {
  fc.assert(
    fc.property(revision, revision, fc.nat(), (i, j, seed) => {
      const plain = matched(revisions[i], revisions[j]);
      const mixed = matched(shuffled(revisions[i], seed), shuffled(revisions[j], seed + 1));
      expect(byPlace(mixed.models, mixed.matching.matches)).toEqual(byPlace(plain.models, plain.matching.matches));
    }),
    seeded(25),
  );
});

it('is mirrored when before and after are swapped', () => {
  fc.assert(
    fc.property(revision, revision, (i, j) => {
      const [forth, back] = [matched(revisions[i], revisions[j]), matched(revisions[j], revisions[i])];
      expect(byPlace(forth.models, back.matching.matches.map(swapped))).toEqual(
        byPlace(forth.models, forth.matching.matches),
      );
      expect(back.tally().split).toBe(forth.tally().merged);
    }),
    seeded(15),
  );
});

it('pairs edges and vertices only on faces that are paired', () => {
  fc.assert(
    fc.property(revision, revision, (i, j) => {
      const { models, matching } = matched(revisions[i], revisions[j]);
      const faceMatch = (side, face) =>
        matching.matches.find((match) => match.kind === 'face' && match[side].includes(face));
      for (const match of matching.matches.filter(
        ({ kind, before, after }) => kind !== 'face' && before.length && after.length,
      )) {
        const [here, there] = SIDES.map((side) =>
          match[side]
            .flatMap((index) =>
              match.kind === 'edge' ? models[side].edges[index].faces : facesOfVertex(models[side], index),
            )
            .map((face) => faceMatch(side, face)),
        );
        expect(here.some((face) => there.includes(face))).toBe(true);
      }
    }),
    seeded(15),
  );
});
