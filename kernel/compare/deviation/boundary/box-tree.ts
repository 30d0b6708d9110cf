import type { Box } from '../../../base/box';
import type { Vec3 } from '../../../base/vector';
import { boxOfAll, extent } from '../../../model/brep/bounds';

const LEAF_ITEMS = 2;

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
  private halves?: [BoxTree<Item>, BoxTree<Item>];

  constructor(private readonly items: Item[]) {
    this.box = boxOfAll(items);
  }

  /** Visits the items nearer than `reach`, roughly nearest first. Each visit gives the reach from then on. */
  search(point: Vec3, reach: number, visit: (item: Item, reach: number) => number): number {
    let left = reach;
    if (this.items.length <= LEAF_ITEMS) {
      for (const item of this.items) if (distanceToBox(item.box, point) < left) left = visit(item, left);
      return left;
    }
    this.halves ??= this.divide();
    const low = distanceToBox(this.halves[0].box, point);
    const high = distanceToBox(this.halves[1].box, point);
    const nearer = low <= high ? 0 : 1;
    if (Math.min(low, high) < left) left = this.halves[nearer].search(point, left, visit);
    if (Math.max(low, high) < left) left = this.halves[1 - nearer].search(point, left, visit);
    return left;
  }

  /** The items whose boxes pass a test that every box around them passes too. */
  where(test: (box: Box) => boolean, found: Item[] = []): Item[] {
    if (this.items.length <= LEAF_ITEMS) {
      for (const item of this.items) if (test(item.box)) found.push(item);
    } else if (test(this.box)) {
      this.halves ??= this.divide();
      for (const half of this.halves) half.where(test, found);
    }
    return found;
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
