/** Brings after-geometry into the before model's frame, so that a part that only stands elsewhere shows no change. */
import { IDENTITY, type Mat4, scaleOf, transformDirection, transformPoint } from '../brep/transform';
import type { Surface } from '../brep/types';
import type { BodyMatch, Matching } from '../matching/types';

const framesByBody = new WeakMap<BodyMatch[], Map<number | null, Mat4 | null>>();

/** Lays a body of the after model onto its counterpart. */
export function frameOf({ bodies, alignment }: Matching, afterBody: number): Mat4 {
  const frames = framesByBody.get(bodies) ?? new Map(bodies.map((body) => [body.after, body.transform]));
  framesByBody.set(bodies, frames);
  return frames.get(afterBody) ?? alignment ?? IDENTITY;
}

export function placeSurface(surface: Surface, frame: Mat4): Surface {
  const k = scaleOf(frame);
  switch (surface.type) {
    case 'plane':
      return {
        ...surface,
        origin: transformPoint(frame, surface.origin),
        normal: transformDirection(frame, surface.normal),
      };
    case 'cylinder':
      return {
        ...surface,
        origin: transformPoint(frame, surface.origin),
        axis: transformDirection(frame, surface.axis),
        radius: k * surface.radius,
      };
    case 'cone':
      return { ...surface, apex: transformPoint(frame, surface.apex), axis: transformDirection(frame, surface.axis) };
    case 'sphere':
      return { ...surface, center: transformPoint(frame, surface.center), radius: k * surface.radius };
    case 'torus':
      return {
        ...surface,
        center: transformPoint(frame, surface.center),
        axis: transformDirection(frame, surface.axis),
        majorRadius: k * surface.majorRadius,
        minorRadius: k * surface.minorRadius,
      };
    case 'freeform':
      return surface;
  }
}
