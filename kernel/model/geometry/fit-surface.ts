import { across, add, addScaled, cross, dot, mean, norm, subtract, type Vec3 } from '../../base/vector';
import type { SurfacePoint } from '../brep/types';
import {
  centred,
  commonNormal,
  fitCircle,
  fitRound,
  fitTolerance,
  leastSquares,
  leastSquaresEach,
} from './least-squares';
import { type Analytic, offsetFrom, orientSurface } from './orient';
import { axesAround } from './surfaces';

/** Twice the unknowns of a torus; fewer points would fit by chance. */
const MIN_POINTS = 14;
/** Radians that a normal may differ from the fitted surface's. */
const MAX_TILT = 5e-3;
/** Edges lie less exactly on a surface than its own points, by about this factor. */
const RIM_SLACK = 5;

interface Cloud {
  points: Vec3[];
  normals: Vec3[];
  middle: Vec3;
}

const concave = false;

function cylinder({ points, normals, middle }: Cloud): Analytic {
  const axis = commonNormal(normals);
  const { center, radius } = fitCircle(axesAround(middle, axis), points);
  return { type: 'cylinder', origin: center, axis, radius, concave };
}

function sphere({ points }: Cloud): Analytic {
  const { center, radius } = fitRound(points);
  return { type: 'sphere', center: center as Vec3, radius, concave };
}

/** Every tangent plane passes through the apex, and the directions from there lie on a circle round the axis. */
function cone({ points, normals }: Cloud): Analytic {
  const heights = points.map((point, i) => dot(point, normals[i]));
  const apex = leastSquares(normals, heights) as Vec3;
  const axis = commonNormal(centred(normals));
  const angles = points
    .map((point) => subtract(point, apex))
    .map((arm) => Math.atan2(norm(across(arm, axis)), Math.abs(dot(arm, axis))));
  return { type: 'cone', apex, axis, halfAngle: angles.reduce((sum, angle) => sum + angle) / angles.length, concave };
}

/** Every normal meets the axis: `moment · axis + normal · axisMoment = 0`, in Plücker coordinates. */
function torus({ points, normals, middle }: Cloud): Analytic {
  const moments = points.map((point, i) => cross(subtract(point, middle), normals[i]));
  const parts = leastSquaresEach(normals, moments) as Vec3[];
  const axis = commonNormal(
    moments.map((moment, i) => subtract(moment, parts.map((part) => dot(part, normals[i])) as Vec3)),
  );
  const axisMoment = parts.reduce((sum, part, k) => addScaled(sum, part, -axis[k]), [0, 0, 0]);
  const origin = add(middle, cross(axis, axisMoment));
  const arms = points.map((point) => subtract(point, origin));
  const { center, radius } = fitRound(arms.map((arm) => [norm(across(arm, axis)), dot(arm, axis)]));
  const [majorRadius, height] = center;
  return { type: 'torus', center: addScaled(origin, axis, height), axis, majorRadius, minorRadius: radius, concave };
}

/** The plane, cylinder, sphere, cone or torus that the points of a face, and those of its edges, lie on. */
export function fitSurface(inner: readonly SurfacePoint[], rim: readonly Vec3[]): Analytic | undefined {
  if (inner.length < MIN_POINTS) return undefined;
  const points = inner.map(({ point }) => point);
  const cloud: Cloud = { points, normals: inner.map(({ normal }) => normal), middle: mean(points) };
  const passes = (surface: Analytic, tolerance: number): boolean =>
    rim.every((point) => Math.abs(offsetFrom(surface, point).gap) <= RIM_SLACK * tolerance) &&
    inner.every(({ point, normal }) => {
      const { away, gap } = offsetFrom(surface, point);
      return Math.abs(gap) <= tolerance && norm(cross(away, normal)) <= MAX_TILT;
    });
  const all = [...points, ...rim];
  const plane = orientSurface({ type: 'plane', origin: cloud.middle, normal: commonNormal(centred(points)) }, inner[0]);
  if (passes(plane, fitTolerance(all))) return plane;
  const depth = 2 * all.reduce((most, point) => Math.max(most, Math.abs(offsetFrom(plane, point).gap)), 0);
  const tolerance = fitTolerance(all, depth);
  for (const estimate of [cylinder, sphere, cone, torus]) {
    const surface = orientSurface(estimate(cloud), inner[0]);
    if (passes(surface, tolerance)) return surface;
  }
  return undefined;
}
