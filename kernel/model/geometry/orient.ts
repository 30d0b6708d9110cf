import {
  across,
  addScaled,
  dot,
  negate,
  norm,
  perpendicular,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import type { Surface, SurfacePoint } from '../brep/types';

export type Analytic = Exclude<Surface, { type: 'freeform' }>;

/** The unit normal near `point` that leads away from the axis or centre, and how far `point` lies along it. */
export function offsetFrom(surface: Analytic, point: Vec3): { away: Vec3; gap: number } {
  const from = (offset: Vec3, radius: number): { away: Vec3; gap: number } => {
    const away = unit(offset);
    return { away, gap: dot(offset, away) - radius };
  };
  switch (surface.type) {
    case 'plane':
      return { away: surface.normal, gap: dot(subtract(point, surface.origin), surface.normal) };
    case 'cylinder':
      return from(across(subtract(point, surface.origin), surface.axis), surface.radius);
    case 'sphere':
      return from(subtract(point, surface.center), surface.radius);
    case 'cone': {
      const offset = subtract(point, surface.apex);
      const outward = scale(unit(across(offset, surface.axis)), Math.cos(surface.halfAngle));
      const away = addScaled(outward, surface.axis, -Math.sin(surface.halfAngle));
      return { away, gap: dot(offset, away) };
    }
    case 'torus': {
      const offset = subtract(point, surface.center);
      // At the tip of a spindle what lies across the axis is rounding noise, which may point along it.
      const outward = unit(across(across(offset, surface.axis), surface.axis));
      const spoke = norm(outward) > 0 ? outward : perpendicular(surface.axis);
      return from(addScaled(offset, spoke, -surface.majorRadius), surface.minorRadius);
    }
  }
}

/** Sets a plane's normal, a cone's axis, the sheet of a torus and `concave` from one point of the face. */
export function orientSurface(surface: Analytic, { point, normal }: SurfacePoint): Analytic {
  if (surface.type === 'plane')
    return dot(surface.normal, normal) < 0 ? { ...surface, normal: negate(surface.normal) } : surface;
  const backwards = surface.type === 'cone' && dot(subtract(point, surface.apex), surface.axis) < 0;
  let facing = backwards ? { ...surface, axis: negate(surface.axis) } : surface;
  if (surface.type === 'torus') {
    const spindle = { ...surface, majorRadius: -surface.majorRadius };
    if (Math.abs(offsetFrom(spindle, point).gap) < Math.abs(offsetFrom(surface, point).gap)) facing = spindle;
  }
  return { ...facing, concave: dot(offsetFrom(facing, point).away, normal) < 0 };
}
