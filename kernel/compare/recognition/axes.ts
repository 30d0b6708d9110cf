import { across, cross, dot, norm, subtract, type Vec3 } from '../../base/vector';
import type { Surface } from '../../model/brep/types';
import { parallel, SAME_LENGTH } from './tolerances';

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
