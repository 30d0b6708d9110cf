import { type Mat4, scaleOf, transformDirection, transformPoint } from '../../base/transform';
import type { Surface } from './types';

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
