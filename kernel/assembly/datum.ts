/** What a constraint sees of a face, an edge or a vertex: a point, a direction and a few sizes. */
import { type Mat4, transformPoint, transformVector } from '../base/transform';
import { across, addScaled, cross, distance, dot, norm, subtract, type Vec3 } from '../base/vector';
import type { Brep, Edge, EntityRef, Face } from '../model/brep/types';

/** In the order in which one serves as the base for another: a point lies on an axis, and an axis in a plane. */
export const DATUM_FORMS = ['plane', 'cone', 'cylinder', 'line', 'torus', 'circle', 'sphere', 'point'] as const;
export type DatumForm = (typeof DATUM_FORMS)[number];

export interface Datum {
  form: DatumForm;
  /** The centre, or the point of the plane or axis that is nearest to the entity's middle. */
  point: Vec3;
  /** A plane's outward normal, a cone's axis from its apex, or another axis either way. Unused on a sphere or point. */
  direction: Vec3;
  /** Of a cone at `point`, and of a torus's tube. Zero where there is none. */
  radius: number;
  halfAngle: number;
  concave: boolean;
}

/** In mm. Exporters round coordinates by about this much, so two datums that are closer are one. */
export const SAME_PLACE = 1e-4;
/** In radians, for the same reason. */
export const SAME_ANGLE = 1e-5;

const UP: Vec3 = [0, 0, 1];

function datum(form: DatumForm, point: Vec3, direction: Vec3, sizes: Partial<Datum> = {}): Datum {
  return { form, point, direction, radius: 0, halfAngle: 0, concave: false, ...sizes };
}

const footOn = (origin: Vec3, axis: Vec3, point: Vec3): Vec3 =>
  addScaled(origin, axis, dot(subtract(point, origin), axis));

function faceDatum({ surface, centroid }: Face): Datum | null {
  if (surface.type === 'freeform') return null;
  if (surface.type === 'plane') {
    const { origin, normal } = surface;
    return datum('plane', addScaled(centroid, normal, dot(subtract(origin, centroid), normal)), normal);
  }
  const { concave } = surface;
  switch (surface.type) {
    case 'cylinder': {
      const { origin, axis, radius } = surface;
      return datum('cylinder', footOn(origin, axis, centroid), axis, { radius, concave });
    }
    case 'cone': {
      const { apex, axis, halfAngle } = surface;
      const point = footOn(apex, axis, centroid);
      return datum('cone', point, axis, { radius: distance(apex, point) * Math.tan(halfAngle), halfAngle, concave });
    }
    case 'sphere':
      return datum('sphere', surface.center, UP, { radius: surface.radius, concave });
    case 'torus':
      return datum('torus', surface.center, surface.axis, { radius: surface.minorRadius, concave });
  }
}

function edgeDatum({ curve, midpoint }: Edge): Datum | null {
  if (curve.type === 'line') return datum('line', footOn(curve.origin, curve.direction, midpoint), curve.direction);
  return curve.type === 'circle' ? datum('circle', curve.center, curve.axis, { radius: curve.radius }) : null;
}

/** Null for a freeform face, and for an edge that is neither straight nor circular. */
export function datumOf(brep: Brep, { kind, index }: EntityRef): Datum | null {
  if (kind === 'face') return faceDatum(brep.faces[index]);
  return kind === 'edge' ? edgeDatum(brep.edges[index]) : datum('point', brep.vertices[index].point, UP);
}

export function placeDatum(matrix: Mat4, local: Datum): Datum {
  return { ...local, point: transformPoint(matrix, local.point), direction: transformVector(matrix, local.direction) };
}

export const hasDirection = ({ form }: Datum): boolean => form !== 'sphere' && form !== 'point';

export function shareAxis(a: Datum, b: Datum): boolean {
  if (!hasDirection(a) || !hasDirection(b)) return a.form === b.form && distance(a.point, b.point) < SAME_PLACE;
  const offAxis = norm(across(subtract(b.point, a.point), a.direction));
  return norm(cross(a.direction, b.direction)) < SAME_ANGLE && offAxis < SAME_PLACE;
}

/** Whether two entities lie on one surface or curve, so that no constraint can tell them apart. */
export function sameDatum(a: Datum, b: Datum): boolean {
  if (a.form !== b.form || a.concave !== b.concave) return false;
  const height = dot(subtract(b.point, a.point), a.direction);
  const sameWay = distance(a.direction, b.direction) < SAME_ANGLE;
  if (a.form === 'plane') return sameWay && Math.abs(height) < SAME_PLACE;
  if (!shareAxis(a, b) || Math.abs(a.radius + height * Math.tan(a.halfAngle) - b.radius) > SAME_PLACE) return false;
  if (a.form === 'cone') return sameWay && Math.abs(a.halfAngle - b.halfAngle) < SAME_ANGLE;
  return a.form === 'cylinder' || a.form === 'line' || Math.abs(height) < SAME_PLACE;
}
