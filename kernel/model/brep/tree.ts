import type { Mat4 } from '../../base/transform';

/** One placed product of a STEP file: a part or an assembly. In `Brep.tree` a parent comes before its children. */
export interface Occurrence {
  /** The product's name, or empty. */
  name: string;
  /** The record of the product's definition, which all its occurrences share. */
  product: number;
  /** Its index in the tree, or -1 for a root. */
  parent: number;
  /** The record that places it in its parent: a relationship between shapes, or a mapped item. Null for a root. */
  placedBy: number | null;
  /** From the product's coordinates to the model's. */
  placement: Mat4;
}
