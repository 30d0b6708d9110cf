import type { Box } from '../../base/box';

/** mm. Bounds that differ by less count as level; it is above the kernel's error in bounding a spline. */
const LEVEL = 1e-3;
const AXES = [0, 1, 2];

interface Placed {
  box: Box;
}

/** The runs of items that planes across `axis` separate, highest first. */
function bandsAlong<T extends Placed>(items: readonly T[], axis: number): T[][] {
  const bands: T[][] = [];
  let [floor, ceiling] = [Infinity, Infinity];
  for (const item of [...items].sort((a, b) => b.box.max[axis] - a.box.max[axis])) {
    const { min, max } = item.box;
    if (max[axis] < floor + LEVEL && max[axis] < ceiling - LEVEL) {
      bands.push([]);
      [floor, ceiling] = [min[axis], max[axis]];
    }
    bands[bands.length - 1].push(item);
    floor = Math.min(floor, min[axis]);
  }
  return bands;
}

function byCorners(a: Placed, b: Placed): number {
  const rises = (['max', 'min'] as const).flatMap((end) => AXES.map((axis) => b.box[end][axis] - a.box[end][axis]));
  return rises.find((rise) => Math.abs(rise) > LEVEL) ?? 0;
}

/** By the highest x, then y, then z of their boxes, however they overlap. This is TransCAD's order. */
export const inCornerOrder = <T extends Placed>(items: readonly T[]): T[] => [...items].sort(byCorners);

/**
 * Orders pieces in object space, the highest in x, then y, then z first. An axis counts only where a plane across it
 * separates the pieces, so a dimension that makes one piece longer than its neighbour does not swap the two.
 */
export function inObjectOrder<T extends Placed>(items: readonly T[]): T[] {
  if (items.length < 2) return [...items];
  for (const axis of AXES) {
    const bands = bandsAlong(items, axis);
    if (bands.length > 1) return bands.flatMap(inObjectOrder);
  }
  return inCornerOrder(items);
}

const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(10, '0')) + text;

/** Line2 before Line10, whatever the locale. */
export function byName(a: string, b: string): number {
  const [first, second] = [padded(a), padded(b)];
  return first < second ? -1 : first > second ? 1 : 0;
}
