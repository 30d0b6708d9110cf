import type { Box } from '../../base/box';
import { type Mat4, transformPoint } from '../../base/transform';
import { AXES, boxesTouch, boxOfAll, centreOf, extent, perAxis } from '../../model/brep/bounds';

const LEAF_SIZE = 4;

interface Node<Item> {
  box: Box;
  items?: Item[];
  halves?: Node<Item>[];
}

function build<Item extends { box: Box }>(items: Item[]): Node<Item> {
  const box = boxOfAll(items);
  if (items.length <= LEAF_SIZE) return { box, items };
  const axis = AXES.reduce((longest, next) => (extent(box, next) > extent(box, longest) ? next : longest));
  items.sort((a, b) => a.box.min[axis] + a.box.max[axis] - b.box.min[axis] - b.box.max[axis]);
  const middle = items.length >> 1;
  return { box, halves: [build(items.slice(0, middle)), build(items.slice(middle))] };
}

/** A bounding volume hierarchy, to find the items near a box without visiting all. */
export class BoxTree<Item extends { box: Box }> {
  private readonly root: Node<Item>;

  constructor(items: readonly Item[]) {
    this.root = build([...items]);
  }

  get box(): Box {
    return this.root.box;
  }

  near(box: Box, reach = 0): Item[] {
    const found: Item[] = [];
    const pending = [this.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (!boxesTouch(node.box, box, reach)) continue;
      if (node.halves) pending.push(...node.halves);
      for (const item of node.items ?? []) if (boxesTouch(item.box, box, reach)) found.push(item);
    }
    return found;
  }
}

/** Around the box once it is moved. */
export function placeBox(matrix: Mat4, box: Box): Box {
  const centre = transformPoint(matrix, centreOf(box));
  const half = perAxis((row) =>
    AXES.reduce<number>((sum, k) => sum + (Math.abs(matrix[4 * k + row]) * extent(box, k)) / 2, 0),
  );
  return { min: perAxis((axis) => centre[axis] - half[axis]), max: perAxis((axis) => centre[axis] + half[axis]) };
}
