/** The user's section, and the ways to place one. */
import { type Mat4, transformDirection, transformPoint } from '../../kernel/base/transform';
import { across, dot, norm, perpendicular, scale, unit, type Vec3 } from '../../kernel/base/vector';
import { placeSurface } from '../../kernel/model/brep/surface';
import type { Face } from '../../kernel/model/brep/types';
import type { SectionPlane } from './types';

export interface Cut {
  /** The axis that it lies across; null for a cut on a face. */
  axis: number | null;
  direction: Vec3;
  /** Where along `direction` the position is 0. */
  origin: number;
  /** mm along `direction`. */
  position: number;
  /** Which side is taken away: 1 for the one that `direction` points to. */
  side: number;
  /** It was made to show a buried question, and goes with it. */
  isAutomatic?: boolean;
}

/** Of the model's size. A face that lies in the plane is kept whole, where rounding would fray it. */
const SPARED = 1e-5;

export function planeOf({ direction, origin, position, side }: Cut, modelSize: number): SectionPlane {
  return { normal: scale(direction, side), offset: side * (origin + position) + SPARED * modelSize };
}

export function cutAcross(axis: number, position: number, side: number): Cut {
  return { axis, direction: [0, 1, 2].map((at) => Number(at === axis)) as Vec3, origin: 0, position, side };
}

/** A cut through `point` that opens towards the eye. */
export function cutThrough(point: Vec3, backward: Vec3, axis?: number): Cut {
  const facing = backward.map((share) => Math.abs(share).toFixed(3));
  const chosen = axis ?? facing.indexOf([...facing].sort()[2]);
  return cutAcross(chosen, point[chosen], backward[chosen] < 0 ? -1 : 1);
}

/** Of the directions at right angles to an axis, one along X, Y or Z if there is any, and facing the eye. */
function besideAxis(axis: Vec3, backward: Vec3): Vec3 {
  const square = [0, 1, 2].filter((at) => Math.abs(axis[at]) < 1e-6);
  const [chosen] = square.sort((a, b) => Math.abs(backward[b]) - Math.abs(backward[a]));
  if (chosen !== undefined) return scale(cutAcross(chosen, 0, 1).direction, backward[chosen] < 0 ? -1 : 1);
  return norm(across(backward, axis)) > 1e-3 ? unit(across(backward, axis)) : perpendicular(axis);
}

/** In the plane of a flat face, through the axis or centre of a round one, and otherwise through the picked point. */
export function cutOnFace(face: Face, placement: Mat4, backward: Vec3, picked?: Vec3): Cut {
  const surface = placeSurface(face.surface, placement);
  const through = (point: Vec3, direction: Vec3): Cut => ({
    axis: null,
    direction,
    origin: dot(direction, point),
    position: 0,
    side: 1,
  });
  switch (surface.type) {
    case 'plane':
      return through(surface.origin, surface.normal);
    case 'cylinder':
      return through(surface.origin, besideAxis(surface.axis, backward));
    case 'cone':
      return through(surface.apex, besideAxis(surface.axis, backward));
    case 'torus':
      return through(surface.center, besideAxis(surface.axis, backward));
    case 'sphere':
      return cutThrough(surface.center, backward);
    case 'freeform': {
      const point = picked ?? transformPoint(placement, face.centroid);
      const hasSide = norm(face.meanNormal) > 0.05;
      return hasSide
        ? through(point, besideAxis(transformDirection(placement, face.meanNormal), backward))
        : cutThrough(point, backward);
    }
  }
}
