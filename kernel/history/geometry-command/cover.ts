/** The face cover of delta faces, from persistent names and adjacency alone. */
import { faceNameOf, parentsOf } from '../naming/grammar';

export interface NamedChange {
  before: readonly string[];
  after: readonly string[];
  /** Faces of `after` that share an edge, by index. */
  adjacent: readonly (readonly number[])[];
  /** Whether the feature only adds or cuts tools. An earlier face then grows only by a merge, which its name shows. */
  byTools: boolean;
}

/** Tells whether a face, given by its full or basic name, is none of the earlier faces nor a piece or a merger of them. */
export function newFaceTest(before: readonly string[]): (name: string) => boolean {
  const known = new Set(before.flatMap((name) => parentsOf(faceNameOf(name))));
  return (name) => !known.has(faceNameOf(name).basic);
}

/** The faces that the feature made, and those of their neighbours that it may have extended, by index in `after`. */
export function symbolicCover({ before, after, adjacent, byTools }: NamedChange): number[] {
  const isNew = newFaceTest(before);
  const made = after.map(isNew);
  const mayHaveGrown = (index: number): boolean => !byTools || faceNameOf(after[index]).merged.some(isNew);
  const neighbours = new Set(adjacent.filter((group) => group.some((index) => made[index])).flat());
  return [...after.keys()].filter((index) => made[index] || (neighbours.has(index) && mayHaveGrown(index)));
}
