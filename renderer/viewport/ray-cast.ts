/** Whether a ray meets a mesh. Triangles that follow each other lie near each other, so the tree needs no sorting. */
import { Box3, type Ray, Vector3 } from 'three';
import type { Primitives } from './shape';

const LEAF_TRIANGLES = 16;

/** The triangles from `first` up to `end`. */
interface Branch {
  box: Box3;
  first: number;
  end: number;
  halves?: Branch[];
}

const [a, b, c, hit] = Array.from({ length: 4 }, () => new Vector3());
const trees = new WeakMap<Primitives, Branch>();

function branchOf(faces: Primitives, first: number, end: number): Branch {
  const box = new Box3();
  if (end - first <= LEAF_TRIANGLES) {
    for (let at = 3 * first; at < 3 * end; at++) box.expandByPoint(a.fromArray(faces.points, 3 * faces.indices[at]));
    return { box, first, end };
  }
  const middle = (first + end) >> 1;
  const halves = [branchOf(faces, first, middle), branchOf(faces, middle, end)];
  return { box: box.union(halves[0].box).union(halves[1].box), first, end, halves };
}

/** Only a hit within `reach` counts. */
export function hitsFaces(faces: Primitives, ray: Ray, reach = Infinity): boolean {
  const { points, indices } = faces;
  const hits = ({ box, first, end, halves }: Branch): boolean => {
    if (!ray.intersectBox(box, hit)) return false;
    if (halves) return halves.some(hits);
    for (let at = 3 * first; at < 3 * end; at += 3) {
      a.fromArray(points, 3 * indices[at]);
      b.fromArray(points, 3 * indices[at + 1]);
      c.fromArray(points, 3 * indices[at + 2]);
      if (ray.intersectTriangle(a, b, c, false, hit) && hit.distanceTo(ray.origin) < reach) return true;
    }
    return false;
  };
  const tree = trees.get(faces) ?? branchOf(faces, 0, indices.length / 3);
  trees.set(faces, tree);
  return hits(tree);
}
