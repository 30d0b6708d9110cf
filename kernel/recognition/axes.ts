import type { Surface } from '../brep/types';
import { across, cross, distance, dot, norm, subtract, type Vec3 } from '../brep/vector';
import { parallel, SAME_ANGLE, SAME_LENGTH, sameDirection, sameLength } from './tolerances';

export interface Axis {
  point: Vec3;
  direction: Vec3;
}

export function axisOf(surface: Surface): Axis | null {
  if (surface.type === 'cylinder') return { point: surface.origin, direction: surface.axis };
  if (surface.type === 'cone') return { point: surface.apex, direction: surface.axis };
  return surface.type === 'torus' ? { point: surface.center, direction: surface.axis } : null;
}

/** From the axis straight out to the point. */
export const radial = (axis: Axis, point: Vec3): Vec3 => across(subtract(point, axis.point), axis.direction);
export const onAxis = (axis: Axis, point: Vec3): boolean => norm(radial(axis, point)) <= SAME_LENGTH;
export const coaxial = (a: Axis, b: Axis): boolean => parallel(a.direction, b.direction) && onAxis(a, b.point);

/** The signed angle about the axis from one point to another, the short way. */
export function angleAbout(axis: Axis, from: Vec3, to: Vec3): number {
  const [a, b] = [radial(axis, from), radial(axis, to)];
  return Math.atan2(dot(cross(a, b), axis.direction), dot(a, b));
}

export const isHollow = (surface: Surface): boolean => 'concave' in surface && surface.concave;

/** Whether two faces that are tangent along an edge lie on one surface. */
export function continues(a: Surface, b: Surface): boolean {
  if (isHollow(a) !== isHollow(b)) return false;
  if (a.type === 'plane' && b.type === 'plane') return sameDirection(a.normal, b.normal);
  if (a.type === 'cylinder' && b.type === 'cylinder') return sameLength(a.radius, b.radius) && parallel(a.axis, b.axis);
  if (a.type === 'sphere' && b.type === 'sphere') return sameLength(a.radius, b.radius);
  if (a.type === 'cone' && b.type === 'cone') {
    const sameAxis = coaxial({ point: a.apex, direction: a.axis }, { point: b.apex, direction: b.axis });
    return sameAxis && Math.abs(a.halfAngle - b.halfAngle) <= SAME_ANGLE;
  }
  if (a.type === 'torus' && b.type === 'torus') {
    const sameRadii = sameLength(a.majorRadius, b.majorRadius) && sameLength(a.minorRadius, b.minorRadius);
    return sameRadii && parallel(a.axis, b.axis) && distance(a.center, b.center) <= SAME_LENGTH;
  }
  return false;
}
