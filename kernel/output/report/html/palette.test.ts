import { expect, test } from 'vitest';
import { IDENTITY, translation } from '../../../base/transform';
import { compareBreps } from '../../../compare/compare';
import { plateReview } from '../../../compare/review/testing/plate';
import { ownersOfCopies } from '../pictures/scene';
import { faceTones } from './palette';

const { brep } = (await plateReview()).models.before;
const placedAt = (...places) => ({
  ...brep,
  bodies: [{ ...brep.bodies[0], placements: [IDENTITY, ...places.map(translation)] }],
});

test.each([
  ['moved', placedAt([0, 100, 0], [0, 200, 30])],
  ['added', placedAt([0, 100, 0], [0, 200, 0], [0, 300, 0])],
])('only the copy that was %s is coloured so', (tone, after) => {
  const models = { before: placedAt([0, 100, 0], [0, 200, 0]), after };
  const last = ownersOfCopies(after, [{ body: 0, copy: after.bodies[0].placements.length - 1 }]);
  expect(faceTones(models, compareBreps(models)).after).toEqual(new Map(last.map((owner) => [owner, tone])));
});
