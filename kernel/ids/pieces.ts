/** Whether entities that share a name are pieces of one thing, as two half cylinders are, or merely of one sort. */
import type { Brep, Curve, EntityKind, Surface } from '../brep/types';
import { across, cross, distance, norm, subtract, type Vec3 } from '../brep/vector';

/** mm, and the sine of an angle. Pieces cut from one surface agree far better; distinct features never do. */
const TOLERANCE = 1e-3;

const near = (a: number, b: number): boolean => Math.abs(a - b) < TOLERANCE;
const meet = (a: Vec3, b: Vec3): boolean => distance(a, b) < TOLERANCE;
const parallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < TOLERANCE;
const onLine = (point: Vec3, origin: Vec3, direction: Vec3): boolean =>
  norm(across(subtract(point, origin), direction)) < TOLERANCE;

function sameSurface(a: Surface, b: Surface): boolean {
  if (a.type === 'plane' && b.type === 'plane') {
    const offset = subtract(b.origin, a.origin);
    return meet(a.normal, b.normal) && meet(offset, across(offset, a.normal));
  }
  if (a.type === 'cylinder' && b.type === 'cylinder') {
    return near(a.radius, b.radius) && parallel(a.axis, b.axis) && onLine(b.origin, a.origin, a.axis);
  }
  if (a.type === 'cone' && b.type === 'cone') {
    return near(a.halfAngle, b.halfAngle) && meet(a.axis, b.axis) && meet(a.apex, b.apex);
  }
  if (a.type === 'sphere' && b.type === 'sphere') return near(a.radius, b.radius) && meet(a.center, b.center);
  if (a.type === 'torus' && b.type === 'torus') {
    return near(a.majorRadius, b.majorRadius) && parallel(a.axis, b.axis) && meet(a.center, b.center);
  }
  return false;
}

function sameCurve(a: Curve, b: Curve): boolean {
  if (a.type === 'line' && b.type === 'line') {
    return parallel(a.direction, b.direction) && onLine(b.origin, a.origin, a.direction);
  }
  if (a.type === 'circle' && b.type === 'circle') {
    return near(a.radius, b.radius) && parallel(a.axis, b.axis) && meet(a.center, b.center);
  }
  return false;
}

export function arePieces(brep: Brep, kind: EntityKind, [first, ...rest]: readonly number[]): boolean {
  return rest.every((index) => {
    if (kind === 'face') return sameSurface(brep.faces[first].surface, brep.faces[index].surface);
    return kind === 'edge' && sameCurve(brep.edges[first].curve, brep.edges[index].curve);
  });
}
