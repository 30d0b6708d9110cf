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

/** The faces that the feature made, and those of their neighbours that it may have extended, by index in `after`. */
export function symbolicCover({ before, after, adjacent, byTools }: NamedChange): number[] {
  const known = new Set(before.flatMap((name) => parentsOf(faceNameOf(name))));
  const faces = after.map(faceNameOf);
  const isNew = (index: number): boolean => !known.has(faces[index].basic);
  const mayHaveGrown = (index: number): boolean => !byTools || faces[index].merged.some((parent) => !known.has(parent));
  const neighbours = new Set(adjacent.filter((group) => group.some(isNew)).flat());
  return [...faces.keys()].filter((index) => isNew(index) || (neighbours.has(index) && mayHaveGrown(index)));
}
