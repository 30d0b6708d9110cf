/** Measures along the polylines that stand for edges. */
import { addScaled, distance, dot, subtract, type Vec3 } from '../../../base/vector';

/** Of the length: how far the polyline of a curve may lie from it. */
export const CHORD_ERROR = 0.01;

/** The point at a share of a polyline's length. */
export function pointAlong(points: Vec3[], share: number): Vec3 {
  const steps = points.slice(1).map((point, i) => distance(points[i], point));
  let left = share * steps.reduce((a, b) => a + b, 0);
  for (let i = 0; i < steps.length; i++) {
    if (left <= steps[i] && steps[i] > 0)
      return addScaled(points[i], subtract(points[i + 1], points[i]), left / steps[i]);
    left -= steps[i];
  }
  return points[0];
}

export function distanceTo(points: Vec3[], point: Vec3): number {
  let least = distance(points[0], point);
  for (let i = 1; i < points.length; i++) {
    const step = subtract(points[i], points[i - 1]);
    const share = Math.min(1, Math.max(0, dot(subtract(point, points[i - 1]), step) / (dot(step, step) || 1)));
    least = Math.min(least, distance(addScaled(points[i - 1], step, share), point));
  }
  return least;
}
