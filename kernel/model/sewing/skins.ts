import { groupBy } from '../../base/collections';
import type { Brep } from '../brep/types';

/** The bodies, in the sets that make one part each: a solid by itself, and open shells of one name and place together. */
export function skinsOf({ bodies }: Brep): number[][] {
  const keyOf = (index: number): string | number => {
    const { closed, faces, name, placements } = bodies[index];
    // A shell of one face is named after that face, not after its part.
    return closed ? index : `${faces.length > 1 ? name : ''}@${placements}`;
  };
  return [
    ...groupBy(
      [...bodies.keys()].filter((index) => bodies[index].faces.length > 0),
      keyOf,
    ).values(),
  ];
}
