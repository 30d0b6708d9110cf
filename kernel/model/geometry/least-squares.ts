import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { addScaled, dot, mean, norm, subtract, unit, type Vec3 } from '../../base/vector';
import { type Axes, inPlane } from './curves';

/** The `x` that brings `rows · x` nearest to `targets`. */
export function leastSquares(rows: number[][], targets: number[]): number[] {
  return leastSquaresEach(
    rows,
    targets.map((target) => [target]),
  )[0];
}

/** The same for each column of `targets`. */
export function leastSquaresEach(rows: number[][], targets: number[][]): number[][] {
  return new SingularValueDecomposition(rows, { autoTranspose: true })
    .solve(new Matrix(targets))
    .transpose()
    .to2DArray();
}

/** The unit vector most nearly at right angles to all of `vectors`. */
export function commonNormal(vectors: readonly Vec3[]): Vec3 {
  const scatter = [0, 1, 2].map((i) => [0, 1, 2].map((j) => vectors.reduce((sum, v) => sum + v[i] * v[j], 0)));
  return unit(new EigenvalueDecomposition(scatter, { assumeSymmetric: true }).eigenvectorMatrix.getColumn(0) as Vec3);
}

export function centred(points: readonly Vec3[]): Vec3[] {
  const middle = mean(points);
  return points.map((point) => subtract(point, middle));
}

/** The circle through points of any one dimension count: a circle for two coordinates, a sphere for three. */
export function fitRound(points: readonly number[][]): { center: number[]; radius: number } {
  const middle = points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const arms = points.map((point) => point.map((value, axis) => value - middle[axis]));
  const solution = leastSquares(
    arms.map((arm) => [...arm.map((value) => 2 * value), 1]),
    arms.map((arm) => Math.hypot(...arm) ** 2),
  );
  const offset = solution.slice(0, -1);
  const radius = Math.sqrt(solution[offset.length] + Math.hypot(...offset) ** 2);
  return { center: offset.map((value, axis) => value + middle[axis]), radius };
}

export function coordinatesIn(axes: Axes, point: Vec3): [x: number, y: number] {
  const arm = subtract(point, axes.origin);
  return [dot(arm, axes.x), dot(arm, axes.y)];
}

/** The circle through the points as seen along `axes.z`. */
export function fitCircle(axes: Axes, points: readonly Vec3[]): { center: Vec3; radius: number } {
  const { center, radius } = fitRound(points.map((point) => coordinatesIn(axes, point)));
  return { center: addScaled(axes.origin, inPlane(axes, center[0], center[1]), 1), radius };
}

/** mm. No fit strays farther, whatever the size: a crown of more than this is meant. */
const MAX_GAP = 0.01;
/** A fit may stray by this share of the entity's size, which is how closely exporters approximate. */
const GAP_BY_SIZE = 1e-4;
/** A curved fit may stray by this share of how far the entity is from flat, or any shallow arc would pass for a circle. */
const GAP_BY_DEPTH = 2e-3;

export function fitTolerance(points: readonly Vec3[], depth = Infinity): number {
  const size = 2 * centred(points).reduce((most, arm) => Math.max(most, norm(arm)), 0);
  return Math.min(MAX_GAP, GAP_BY_SIZE * size, GAP_BY_DEPTH * depth);
}
