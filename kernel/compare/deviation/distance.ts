/** Distances to one model from its B-rep alone: exact on planes, quadrics and tori, rough on freeform faces. */
import { cached } from '../../base/collections';
import type { Vec3 } from '../../base/vector';
import type { Brep, SurfacePoint } from '../../model/brep/types';
import { Boundary } from './boundary/boundary';
import { innerSamples, rimSamples, SPACINGS } from './boundary/samples';

export interface SurfaceDistance extends SurfacePoint {
  distance: number;
  /** Negative inside the material. */
  signed: number;
  face: number;
  copy: number;
  /** The nearest face is freeform, so only its edges were measured, or it has an edge that is known as a polyline. */
  rough: boolean;
}

export const boundaryOf: (brep: Brep) => Boundary = cached((brep: Brep) => new Boundary(brep));

/** Gives the nearest point of the model, or of the first copy of one body. Faces are prepared as they are needed. */
export function surfaceDistance(brep: Brep): (point: Vec3, body?: number) => SurfaceDistance | null {
  const boundary = boundaryOf(brep);
  return (target, body) => {
    const nearest = boundary.nearest(target, body === undefined ? undefined : boundary.copies[body][0]);
    if (!nearest) return null;
    const { point, normal, distance, face, copy } = nearest;
    const signed = boundary.encloses(target, nearest) ? -distance : distance;
    return { point, normal, distance, signed, face, copy: copy.index, rough: boundary.rough.has(face) };
  };
}

/** Points spread over the inside of a face; those of its edges if it is too narrow for any. */
export function pointsOnFace(brep: Brep, face: number): SurfacePoint[] {
  if (brep.faces[face].samples.length > 0) return brep.faces[face].samples;
  const shape = boundaryOf(brep).shapeOf(face);
  const inner = innerSamples(shape, SPACINGS.fine);
  return (inner.length > 0 ? inner : rimSamples(shape)).map(({ spot: { point, normal } }) => ({ point, normal }));
}
