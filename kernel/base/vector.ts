import { sum } from './collections';

export type Vec3 = [x: number, y: number, z: number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, k: number): Vec3 => [a[0] * k, a[1] * k, a[2] * k];
export const negate = (a: Vec3): Vec3 => [-a[0], -a[1], -a[2]];
export const addScaled = (a: Vec3, b: Vec3, k: number): Vec3 => [a[0] + b[0] * k, a[1] + b[1] * k, a[2] + b[2] * k];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function distance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The zero vector stays zero. */
export function unit(a: Vec3): Vec3 {
  const length = norm(a);
  return length > 0 ? scale(a, 1 / length) : [0, 0, 0];
}

/** What is left of `a` across a unit `axis`. */
export const across = (a: Vec3, axis: Vec3): Vec3 => addScaled(a, axis, -dot(a, axis));

/** In radians, from 0 to π. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/** Some unit vector at right angles to a unit `axis`. */
export function perpendicular(axis: Vec3): Vec3 {
  return unit(across(Math.abs(axis[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0], axis));
}

export function mean(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add, [0, 0, 0]), 1 / Math.max(points.length, 1));
}

export function weightedMean<Item>(items: Item[], vector: (item: Item) => Vec3, weight: (item: Item) => number): Vec3 {
  const total = items.length > 1 ? sum(items, weight) : 0;
  if (total <= 0) return items.length > 0 ? vector(items[0]) : [0, 0, 0];
  return items.reduce<Vec3>((mean, item) => addScaled(mean, vector(item), weight(item) / total), [0, 0, 0]);
}
