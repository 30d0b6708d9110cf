import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import {
  compose,
  IDENTITY,
  invert,
  rotation,
  transformPoint,
  transformVector,
  translation,
} from '../../base/transform';
import { addScaled, negate, perpendicular, unit, type Vec3 } from '../../base/vector';
import { AXES, type Equation } from './equations';
import { framesOf, type Mate, mateResiduals, type Problem } from './problem';
import { solve } from './solve';

const coordinate = fc.integer({ min: -40, max: 40 });
const point = fc.tuple(coordinate, coordinate, coordinate);
const direction = point.map(([x, y, z]) => unit([x + 0.37, y + 0.21, z + 0.13]));
const poseWithin = (degrees: number) =>
  fc
    .tuple(point, direction, fc.integer({ min: -degrees, max: degrees }))
    .map(([offset, axis, angle]) => compose(translation(offset), rotation(axis, (angle * Math.PI) / 180)));

/** Each gives its equations and the second frame, for which they hold when the first is `at` and `along`. */
const JOINTS: ((at: Vec3, along: Vec3) => [Equation[], Vec3, Vec3])[] = [
  (at, along) => [
    [
      { form: 'parallel', sign: -1 },
      { form: 'height', value: 0, sign: 1 },
    ],
    addScaled(at, perpendicular(along), 7),
    negate(along),
  ],
  (at, along) => [
    [
      { form: 'parallel', sign: 0 },
      { form: 'radial', value: 0 },
    ],
    addScaled(at, along, 9),
    along,
  ],
  (at, along) => [[{ form: 'radial', value: 6 }], addScaled(addScaled(at, along, 3), perpendicular(along), 6), along],
  (at, along) => [[{ form: 'apart', value: 0 }], at, along],
  (at, along) => [[{ form: 'apart', value: 12 }], addScaled(at, along, 12), along],
  (at, along) => [
    [{ form: 'angle', angle: 1, directed: true }],
    at,
    transformVector(rotation(perpendicular(along), 1), along),
  ],
];

/** Mates that all hold at some hidden placement, with the bodies knocked out of it. */
const problems = fc.integer({ min: 2, max: 6 }).chain((count) => {
  const body = fc.nat(count - 1);
  const joint = fc.tuple(body, fc.integer({ min: 1, max: count - 1 }), fc.constantFrom(...JOINTS), point, direction);
  const poses = (degrees: number) => fc.array(poseWithin(degrees), { minLength: count, maxLength: count });
  return fc
    .tuple(poses(180), poses(25), fc.array(joint, { minLength: count, maxLength: 2 * count }))
    .map(([hidden, knocks, joints]): Problem => {
      const end = (index: number, at: Vec3, along: Vec3) => ({
        body: index,
        point: transformPoint(invert(hidden[index]), at),
        direction: transformVector(invert(hidden[index]), along),
      });
      return {
        bodies: hidden.map((pose, index) => ({
          matrix: compose(pose, index === 0 ? IDENTITY : knocks[index]),
          fixed: index === 0,
          centre: [3, 2, 1],
          size: 60,
        })),
        mates: joints.map(([first, step, make, at, along]): Mate => {
          const [equations, otherAt, otherAlong] = make(at, along);
          return { equations, ends: [end(first, at, along), end((first + step) % count, otherAt, otherAlong)] };
        }),
      };
    });
});

/** From a dense Jacobian by central differences, which shares nothing with the solver but the residuals. */
function freedomByDifferences({ bodies, mates }: Problem, poses): number {
  const STEP = 1e-5;
  const nudges = AXES.flatMap((axis) => [
    (by: number) => translation(addScaled([0, 0, 0], axis, by)),
    (by: number) => rotation(axis, by / 60),
  ]);
  const columns = [...bodies.keys()].slice(1).flatMap((body) =>
    nudges.map((nudge) => {
      const [ahead, behind] = [STEP, -STEP].map((by) => {
        const nudged = poses.map((pose, index) => (index === body ? compose(nudge(by), pose) : pose));
        return mates.flatMap((mate) => mateResiduals(mate, bodies, framesOf(mate, nudged)).map(({ value }) => value));
      });
      return ahead.map((value, row) => (value - behind[row]) / (2 * STEP));
    }),
  );
  const { diagonal } = new SingularValueDecomposition(new Matrix(columns), { autoTranspose: true });
  return columns.length - diagonal.filter((value) => value > 1e-6).length;
}

test('any mates that can hold are solved, with the freedom that a dense rank gives, and then stay put', () => {
  const property = fc.property(problems, (problem) => {
    const { matrices, mates, degreesOfFreedom } = solve(problem);
    expect(Math.max(...mates.map(({ error }) => error))).toBeLessThan(1e-6);
    expect(degreesOfFreedom).toBe(freedomByDifferences(problem, matrices));
    const bodies = problem.bodies.map((body, index) => ({ ...body, matrix: matrices[index] }));
    expect(solve({ ...problem, bodies }).matrices).toEqual(matrices);
  });
  fc.assert(property, { seed: 11, numRuns: 40 });
});
