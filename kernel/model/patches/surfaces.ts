/** When two faces lie on one surface, and how far one has turned against another. */

import { SKEW } from '../../base/sweep';
import { across, angleBetween, cross, distance, dot, norm, subtract, type Vec3 } from '../../base/vector';
import type { Surface } from '../brep/types';
import { ANGLE_TOLERANCE } from './tolerances';

/** Below this length a mean normal is mostly noise, as on a nearly whole cylinder. */
export const TELLING_NORMAL = 0.3;
/** The mean normal of a curved face swings when the face is only trimmed, so it counts for less than an axis. */
const MEAN_NORMAL_WEIGHT = 0.4;

export const parallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < ANGLE_TOLERANCE;

export function axisOf(surface: Surface): Vec3 | null {
  return surface.type === 'plane' ? surface.normal : 'axis' in surface ? surface.axis : null;
}

/** The dimension that an engineer would name: a radius, or zero when there is none. */
export function radiusOf(surface: Surface): number {
  return 'radius' in surface ? surface.radius : 'minorRadius' in surface ? surface.minorRadius : 0;
}

/** Equal for surfaces of one type with the material on the same side. */
export function kindOf(surface: Surface): string {
  return 'concave' in surface && surface.concave ? `concave ${surface.type}` : surface.type;
}

/**
 * `near` is a point by the faces, where the gap is measured: a surface's own origin may be anywhere. `exactly` is the
 * tolerance for exact surfaces, and `looseness` how many times looser it is for these.
 */
export function sameSurface(a: Surface, b: Surface, near: Vec3, exactly: number, looseness = 1): boolean {
  const tolerance = looseness * exactly;
  // The axis of a surface that was fitted to a small piece of it is less exact than its place, but not by as much.
  const angle = Math.sqrt(looseness) * ANGLE_TOLERANCE;
  if (a.type === 'plane' && b.type === 'plane') {
    const gap = dot(subtract(near, a.origin), a.normal) - dot(subtract(near, b.origin), b.normal);
    return Math.abs(gap) <= tolerance && dot(a.normal, b.normal) > 0 && parallel(a.normal, b.normal);
  }
  if (a.type !== b.type || !('concave' in a && 'concave' in b) || a.concave !== b.concave) return false;
  if (Math.abs(radiusOf(a) - radiusOf(b)) > tolerance) return false;
  if ('axis' in a && 'axis' in b && norm(cross(a.axis, b.axis)) >= angle) return false;
  if (a.type === 'cylinder' && b.type === 'cylinder') {
    return distance(across(subtract(near, a.origin), a.axis), across(subtract(near, b.origin), b.axis)) <= tolerance;
  }
  if (a.type === 'cone' && b.type === 'cone') {
    const gap = distance(a.apex, b.apex) * Math.sin(a.halfAngle);
    return gap <= tolerance && dot(a.axis, b.axis) > 0 && Math.abs(a.halfAngle - b.halfAngle) < angle;
  }
  if (a.type === 'torus' && b.type === 'torus' && Math.abs(a.majorRadius - b.majorRadius) > tolerance) return false;
  return 'center' in a && 'center' in b && distance(a.center, b.center) <= tolerance;
}

/** A length that is nearly equal for faces on one surface and seldom for others, to sort them by. */
export function surfaceKey(surface: Surface, size: number): number {
  switch (surface.type) {
    case 'plane':
      return dot(surface.origin, surface.normal) + size * dot(surface.normal, SKEW);
    case 'cylinder':
      return surface.radius + dot(across(surface.origin, surface.axis), SKEW);
    case 'cone':
      return size * surface.halfAngle + dot(across(surface.apex, surface.axis), SKEW);
    case 'freeform':
      return 0;
    default:
      return radiusOf(surface) + dot(surface.center, SKEW);
  }
}

interface Facing {
  surface: Surface;
  meanNormal: Vec3;
}

/** In radians: by the normals of planes, by axes, and by the way that a curved face looks on the whole. */
export function turnBetween(a: Facing, b: Facing): number {
  if (a.surface.type === 'plane' && b.surface.type === 'plane') return angleBetween(a.meanNormal, b.meanNormal);
  const telling = norm(a.meanNormal) > TELLING_NORMAL && norm(b.meanNormal) > TELLING_NORMAL;
  const swing = telling ? angleBetween(a.meanNormal, b.meanNormal) : 0;
  const looks = swing > Math.PI / 2.2 ? swing : swing * MEAN_NORMAL_WEIGHT;
  if (!('axis' in a.surface && 'axis' in b.surface)) return looks;
  const tilt = angleBetween(a.surface.axis, b.surface.axis);
  const directed = a.surface.type === 'cone' && b.surface.type === 'cone';
  return Math.max(looks, directed ? tilt : Math.min(tilt, Math.PI - tilt));
}
