import {
  across,
  addScaled,
  cross,
  distance,
  dot,
  mean,
  negate,
  norm,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import type { Curve, Edge } from '../brep/types';
import { type Axes, ellipse, inPlane } from './curves';
import { centred, commonNormal, coordinatesIn, fitCircle, fitTolerance, leastSquares } from './least-squares';
import { respaced } from './parameter';
import type { Path } from './path';
import { axesAround } from './surfaces';

const FIT_POINTS = { fewest: 17, most: 60 };
/** An ellipse has five unknowns and fits most short arcs, so it has this share of the tolerance. */
const ELLIPSE_STRICTNESS = 1e-2;

/** Solves `a x² + b xy + c y² + d x + e y = 1`, which holds since the points' mean is inside the ellipse. */
function fitEllipse(plane: Axes, points: readonly Vec3[], tolerance: number): Curve | undefined {
  const rows = points.map((point) => coordinatesIn(plane, point)).map(([x, y]) => [x * x, x * y, y * y, x, y]);
  const [a, b, c, d, e] = leastSquares(rows, Array(rows.length).fill(1));
  const determinant = 4 * a * c - b * b;
  const [x, y] = [(b * e - 2 * c * d) / determinant, (b * d - 2 * a * e) / determinant];
  const level = 1 - (d * x + e * y) / 2;
  const [majorRadius, minorRadius] = [-1, 1].map((sign) =>
    Math.sqrt((2 * level) / (a + c + sign * Math.hypot(a - c, b))),
  );
  const angle = Math.atan2(-b, c - a) / 2;
  const major = inPlane(plane, Math.cos(angle), Math.sin(angle));
  const center = addScaled(plane.origin, inPlane(plane, x, y), 1);
  const curve = ellipse({ origin: center, x: major, y: cross(plane.z, major), z: plane.z }, majorRadius, minorRadius);
  const fits = points.every((point) => distance(curve.at(curve.parameterOf(point)).point, point) <= tolerance);
  return fits ? { type: 'ellipse', center, axis: plane.z, majorRadius, minorRadius } : undefined;
}

function fitAnalytic(points: readonly Vec3[], bulge: Vec3): Curve | undefined {
  const origin = points[0];
  const direction = unit(subtract(points[points.length - 1], origin));
  const depth = points.reduce((most, point) => Math.max(most, norm(across(subtract(point, origin), direction))), 0);
  if (depth <= fitTolerance(points)) return norm(direction) > 0 ? { type: 'line', origin, direction } : undefined;
  const tolerance = fitTolerance(points, depth);
  const arms = centred(points);
  const normal = commonNormal(arms);
  if (!arms.every((arm) => Math.abs(dot(arm, normal)) <= tolerance)) return undefined;
  const plane = axesAround(mean(points), dot(normal, bulge) < 0 ? negate(normal) : normal);
  const { center, radius } = fitCircle(plane, points);
  if (points.every((point) => Math.abs(distance(point, center) - radius) <= tolerance))
    return { type: 'circle', center, axis: plane.z, radius };
  return fitEllipse(plane, points, ELLIPSE_STRICTNESS * tolerance);
}

/** The line, circle or ellipse that a spline edge follows, if any. */
export function fitCurve(path: Path): Pick<Edge, 'curve' | 'fitted'> {
  const points = respaced(path.parameters, FIT_POINTS.fewest, FIT_POINTS.most).map((t) => path.at(t).point);
  const curve = fitAnalytic(points, path.bulge);
  return curve ? { curve, fitted: true } : { curve: { type: 'freeform' } };
}
