import { type Mat4, rotation, transformDirection, transformPoint } from '../../base/transform';
import {
  across,
  addScaled,
  angleBetween,
  cross,
  dot,
  negate,
  norm,
  subtract,
  unit,
  type Vec3,
} from '../../base/vector';
import { FeatureError } from './types';

/** A plane with right-handed axes. */
export interface Frame {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  normal: Vec3;
}

export type Vec2 = [x: number, y: number];

/** The sine below which two directions are parallel; files give directions to about twelve digits. */
export const PARALLEL = 1e-9;

export function frameOf(origin: Vec3, first: Vec3, second: Vec3): Frame {
  const x = unit(first);
  if (norm(cross(x, unit(second))) < PARALLEL) throw new FeatureError("the plane's two directions are parallel");
  const y = unit(across(second, x));
  return { origin, x, y, normal: cross(x, y) };
}

export const PRINCIPAL_PLANES: Record<string, Frame> = {
  XYPlane: frameOf([0, 0, 0], [1, 0, 0], [0, 1, 0]),
  YZPlane: frameOf([0, 0, 0], [0, 1, 0], [0, 0, 1]),
  ZXPlane: frameOf([0, 0, 0], [0, 0, 1], [1, 0, 0]),
};

export const heightOver = (plane: Frame, point: Vec3): number => dot(subtract(point, plane.origin), plane.normal);
export const footOn = (plane: Frame, point: Vec3): Vec3 => addScaled(point, plane.normal, -heightOver(plane, point));
export const inSpace = (frame: Frame, [x, y]: Vec2): Vec3 => addScaled(addScaled(frame.origin, frame.x, x), frame.y, y);

/** Axes for a plane that has none: the model's origin dropped onto it, and the first model axis that runs along it. */
export function frameOnPlane(point: Vec3, normal: Vec3): Frame {
  const x = unit(across(Math.abs(normal[0]) < Math.SQRT1_2 ? [1, 0, 0] : [0, 1, 0], normal));
  return frameOf(addScaled([0, 0, 0], normal, dot(point, normal)), x, cross(normal, x));
}

export function movedFrame({ origin, x, y }: Frame, motion: Mat4): Frame {
  return frameOf(transformPoint(motion, origin), transformDirection(motion, x), transformDirection(motion, y));
}

/** Lays a sketch's frame onto its support by the least motion, so that it follows a face that an edit has moved. */
export function following(frame: Frame, support: Frame): Frame {
  const normal = dot(frame.normal, support.normal) < 0 ? negate(support.normal) : support.normal;
  const hinge = cross(frame.normal, normal);
  const turned =
    norm(hinge) === 0 ? frame : movedFrame(frame, rotation(hinge, angleBetween(frame.normal, normal), frame.origin));
  return { ...turned, origin: footOn(support, frame.origin) };
}
