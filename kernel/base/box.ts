import { distance, type Vec3 } from './vector';

/** Axis-aligned bounds. */
export interface Box {
  min: Vec3;
  max: Vec3;
}

export function boxAround(points: Iterable<Vec3>): Box {
  const box: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      if (point[axis] < box.min[axis]) box.min[axis] = point[axis];
      if (point[axis] > box.max[axis]) box.max[axis] = point[axis];
    }
  }
  return box;
}

export const unionOf = (boxes: readonly Box[]): Box => boxAround(boxes.flatMap((box) => [box.min, box.max]));

/** Zero for a box around nothing. */
export const diagonal = (box: Box): number => (box.min[0] > box.max[0] ? 0 : distance(box.min, box.max));
