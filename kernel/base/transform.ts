import { add, cross, dot, norm, scale, subtract, unit, type Vec3 } from './vector';

/** 16 numbers, column-major: a rotation or a reflection, a uniform scale and a translation. */
export type Mat4 = number[];

export function fromColumns(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Mat4 {
  return [...x, 0, ...y, 0, ...z, 0, ...origin, 1];
}

export const translation = (offset: Vec3): Mat4 => fromColumns([1, 0, 0], [0, 1, 0], [0, 0, 1], offset);
export const scaling = (k: number): Mat4 => fromColumns([k, 0, 0], [0, k, 0], [0, 0, k], [0, 0, 0]);
export const IDENTITY: Mat4 = translation([0, 0, 0]);

export const column = (m: Mat4, index: number): Vec3 => [m[4 * index], m[4 * index + 1], m[4 * index + 2]];
export const scaleOf = (m: Mat4): number => Math.sqrt(m[0] * m[0] + m[1] * m[1] + m[2] * m[2]);

/** Whether `m` makes a mirror image. */
export const isReflection = (m: Mat4): boolean => dot(cross(column(m, 0), column(m, 1)), column(m, 2)) < 0;

export function transformVector(m: Mat4, v: Vec3): Vec3 {
  return [
    m[0] * v[0] + m[4] * v[1] + m[8] * v[2],
    m[1] * v[0] + m[5] * v[1] + m[9] * v[2],
    m[2] * v[0] + m[6] * v[1] + m[10] * v[2],
  ];
}

export function transformPoint(m: Mat4, point: Vec3): Vec3 {
  const moved = transformVector(m, point);
  moved[0] += m[12];
  moved[1] += m[13];
  moved[2] += m[14];
  return moved;
}

export const transformDirection = (m: Mat4, direction: Vec3): Vec3 => unit(transformVector(m, direction));

/** Applies `inner` first. */
export function compose(outer: Mat4, inner: Mat4): Mat4 {
  const [x, y, z] = [0, 1, 2].map((index) => transformVector(outer, column(inner, index)));
  return fromColumns(x, y, z, transformPoint(outer, column(inner, 3)));
}

export function invert(m: Mat4): Mat4 {
  const k = 1 / scaleOf(m) ** 2;
  const [x, y, z] = [0, 1, 2].map((row) => scale([m[row], m[4 + row], m[8 + row]], k));
  return fromColumns(x, y, z, scale(transformVector(fromColumns(x, y, z, [0, 0, 0]), column(m, 3)), -1));
}

/** A turn by `angle` radians about the line through `pivot` along `axis`. */
export function rotation(axis: Vec3, angle: number, pivot: Vec3 = [0, 0, 0]): Mat4 {
  const n = unit(axis);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turn = (v: Vec3): Vec3 => add(add(scale(v, cos), scale(cross(n, v), sin)), scale(n, dot(n, v) * (1 - cos)));
  return fromColumns(turn([1, 0, 0]), turn([0, 1, 0]), turn([0, 0, 1]), subtract(pivot, turn(pivot)));
}

/** How far `m` turns, in radians from 0 to π. */
export function rotationAngle(m: Mat4): number {
  const k = scaleOf(m);
  return Math.atan2(norm([m[6] - m[9], m[8] - m[2], m[1] - m[4]]) / k, (m[0] + m[5] + m[10]) / k - 1);
}
