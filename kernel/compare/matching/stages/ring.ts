/** Circular patterns: an instance keeps its number, counted from the one that turned least. */

import { best } from '../../../base/collections';
import { mapPair, type Pair } from '../../../base/pair';
import { add, cross, distance, dot, negate, norm, scale, subtract, unit, type Vec3 } from '../../../base/vector';
import { AXES } from '../../../model/brep/bounds';
import type { InstanceOrder } from './lattice';

const TURN = 2 * Math.PI;
/** Radians. Steps and turns this close are equal. */
const ANGLE_SLACK = 0.004;
/** Of the step: a ring that turned further than this may as well have turned the other way. */
const CLEAR_TURN = 0.35;

interface Circle {
  centre: Vec3;
  axis: Vec3;
}

const wrapped = (angle: number): number => angle - TURN * Math.round(angle / TURN);

function circleThrough(points: Vec3[], tolerance: number): Circle | null {
  if (points.length < 3) return null;
  const a = subtract(best(points, (point) => distance(point, points[0])) ?? points[0], points[0]);
  const b = subtract(best(points, (point) => norm(cross(subtract(point, points[0]), a))) ?? points[0], points[0]);
  const normal = cross(a, b);
  if (norm(normal) <= tolerance * norm(a)) return null;
  const toCentre = cross(subtract(scale(b, dot(a, a)), scale(a, dot(b, b))), normal);
  const centre = add(points[0], scale(toCentre, 0.5 / dot(normal, normal)));
  const main = best(AXES, (axis) => Math.abs(normal[axis])) ?? 2;
  const axis = unit(normal[main] < 0 ? negate(normal) : normal);
  const radius = distance(centre, points[0]);
  const onCircle = (point: Vec3): boolean =>
    Math.abs(distance(point, centre) - radius) <= tolerance &&
    Math.abs(dot(subtract(point, centre), axis)) <= tolerance;
  return points.every(onCircle) ? { centre, axis } : null;
}

/** Two instances make a ring only beside a ring that tells its axis. */
function oppositePair(points: Vec3[], other: Circle | null, tolerance: number): Circle | null {
  if (!other || points.length !== 2) return null;
  const centre = scale(add(points[0], points[1]), 0.5);
  const off = norm(cross(subtract(centre, other.centre), other.axis));
  return off <= tolerance ? { centre, axis: other.axis } : null;
}

interface Ring {
  /** Counter-clockwise; along an arc, from its start. */
  instances: { index: number; angle: number }[];
  closed: boolean;
}

function evenRing(points: Vec3[], centre: Vec3, axis: Vec3): Ring | null {
  const main = best(AXES, (i) => Math.abs(axis[i])) ?? 2;
  const y = unit(cross(axis, main === 0 ? [0, 1, 0] : [1, 0, 0]));
  const x = cross(y, axis);
  const instances = points
    .map((point, index) => ({
      index,
      angle: Math.atan2(dot(subtract(point, centre), y), dot(subtract(point, centre), x)),
    }))
    .sort((a, b) => a.angle - b.angle);
  const steps = instances.map(({ angle }, i) => (instances[(i + 1) % instances.length].angle - angle + TURN) % TURN);
  const least = Math.min(...steps);
  const gaps = steps.flatMap((step, i) => (step - least > ANGLE_SLACK ? [i + 1] : []));
  if (gaps.length > 1 || (gaps.length === 1 && points.length < 4 && steps[gaps[0] - 1] < Math.PI)) return null;
  const start = gaps[0] ?? 0;
  return { instances: [...instances.slice(start), ...instances.slice(0, start)], closed: gaps.length === 0 };
}

export function orderRing(points: Pair<Vec3[]>, tolerance: number): InstanceOrder | null {
  const fitted = mapPair((side) => circleThrough(points[side], tolerance));
  const from = fitted.before ?? oppositePair(points.before, fitted.after, tolerance);
  const to = fitted.after ?? oppositePair(points.after, fitted.before, tolerance);
  if (!from || !to || Math.abs(dot(from.axis, to.axis)) < 0.99) return null;
  const before = evenRing(points.before, from.centre, from.axis);
  const after = evenRing(points.after, to.centre, from.axis);
  if (!before || !after) return null;
  const [n, m] = [before.instances.length, after.instances.length];
  const starts = (ring: Ring): number[] => (ring.closed ? ring.instances.map((_, i) => i) : [0]);
  const seeds = starts(before).flatMap((i) =>
    starts(after).map((j) => {
      const turn = Math.abs(wrapped(after.instances[j].angle - before.instances[i].angle));
      // Among equals, a pattern most often starts on the first axis.
      return { i, j, turn, cost: turn + ANGLE_SLACK * Math.abs(before.instances[i].angle) };
    }),
  );
  const seed = best(seeds, ({ cost }) => -cost) ?? seeds[0];
  const steps = Array.from({ length: Math.min(n, m) }, (_, k) => [
    before.instances[(seed.i + k) % n],
    after.instances[(seed.j + k) % m],
  ]);
  const angles = steps.map(([a, b]) => wrapped(b.angle - a.angle));
  let doubt: string | undefined;
  if (n !== m && angles.some((angle) => Math.abs(angle) > ANGLE_SLACK)) {
    doubt = `the ring went from one count to another, and is numbered counter-clockwise from the instance that stayed`;
  } else if (before.closed && seed.turn > (CLEAR_TURN * TURN) / n) doubt = 'the ring may have turned either way';
  const pivots = { before: from.centre, after: to.centre };
  return { pairs: steps.map(([a, b]) => [a.index, b.index]), doubt, turning: { axis: from.axis, pivots, angles } };
}
