import type { Box } from '../../../base/box';
import type { Vec3 } from '../../../base/vector';
import { boxOfAll, extent } from '../../../model/brep/bounds';

export function distanceToBox({ min, max }: Box, point: Vec3): number {
  const x = Math.max(min[0] - point[0], 0, point[0] - max[0]);
  const y = Math.max(min[1] - point[1], 0, point[1] - max[1]);
  const z = Math.max(min[2] - point[2], 0, point[2] - max[2]);
  return Math.sqrt(x * x + y * y + z * z);
}

export const padded = ({ min, max }: Box, by: number): Box => ({
  min: [min[0] - by, min[1] - by, min[2] - by],
  max: [max[0] + by, max[1] + by, max[2] + by],
});

/** A hierarchy of boxes. A branch is divided when a search first enters it, so a few searches cost little. */
export class BoxTree<Item extends { box: Box }> {
  readonly box: Box;
  /** The box again, as `min` and then `max`. Searches spend most of their time reading it. */
  private readonly bounds: Float64Array;
  private halves: [BoxTree<Item>, BoxTree<Item>] | null = null;

  constructor(private readonly items: Item[]) {
    this.box = boxOfAll(items);
    this.bounds = Float64Array.of(...this.box.min, ...this.box.max);
  }

  /** Visits the items nearer than `reach`, roughly nearest first. Each visit gives the reach from then on. */
  search(point: Vec3, reach: number, visit: (item: Item, reach: number) => number): number {
    const [x, y, z] = point;
    const isNear = this.items.length > 0 && this.squareFrom(x, y, z) < reach * reach;
    return isNear ? this.enter(x, y, z, reach, visit) : reach;
  }

  /** The items whose boxes pass a test that every box around them passes too. */
  where(test: (box: Box) => boolean, found: Item[] = []): Item[] {
    if (this.items.length === 0 || !test(this.box)) return found;
    if (this.items.length === 1) found.push(this.items[0]);
    else {
      this.halves ??= this.divide();
      for (const half of this.halves) half.where(test, found);
    }
    return found;
  }

  private squareFrom(x: number, y: number, z: number): number {
    const { bounds } = this;
    const alongX = x < bounds[0] ? bounds[0] - x : x > bounds[3] ? x - bounds[3] : 0;
    const alongY = y < bounds[1] ? bounds[1] - y : y > bounds[4] ? y - bounds[4] : 0;
    const alongZ = z < bounds[2] ? bounds[2] - z : z > bounds[5] ? z - bounds[5] : 0;
    return alongX * alongX + alongY * alongY + alongZ * alongZ;
  }

  private enter(x: number, y: number, z: number, reach: number, visit: (item: Item, reach: number) => number): number {
    if (this.items.length === 1) return visit(this.items[0], reach);
    this.halves ??= this.divide();
    const low = this.halves[0].squareFrom(x, y, z);
    const high = this.halves[1].squareFrom(x, y, z);
    const nearer = low <= high ? 0 : 1;
    if (!((nearer ? high : low) < reach * reach)) return reach;
    const left = this.halves[nearer].enter(x, y, z, reach, visit);
    return (nearer ? low : high) < left * left ? this.halves[1 - nearer].enter(x, y, z, left, visit) : left;
  }

  private divide(): [BoxTree<Item>, BoxTree<Item>] {
    const middle = ({ box }: Item, axis: number): number => box.min[axis] + box.max[axis];
    const spreads = [0, 1, 2].map((axis) => {
      let [least, most] = [Infinity, -Infinity];
      for (const item of this.items) {
        least = Math.min(least, middle(item, axis));
        most = Math.max(most, middle(item, axis));
      }
      return most - least || extent(this.box, axis) * Number.EPSILON;
    });
    const axis = Math.max(0, spreads.indexOf(Math.max(...spreads)));
    const sorted = [...this.items].sort((a, b) => middle(a, axis) - middle(b, axis));
    const half = sorted.length >> 1;
    return [new BoxTree(sorted.slice(0, half)), new BoxTree(sorted.slice(half))];
  }
}
