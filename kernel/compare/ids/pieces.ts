import type { Brep, EntityKind } from '../../model/brep/types';
import { sameSurface } from '../../model/patches/surfaces';
import { onOneCurve } from '../matching/entities/curves';

/** mm. Pieces cut from one surface agree far better; distinct features never do. */
const TOLERANCE = 1e-3;

/** Whether entities that share a name are pieces of one thing, as two half cylinders are, or merely of one sort. */
export function arePieces({ faces, edges }: Brep, kind: EntityKind, [first, ...rest]: readonly number[]): boolean {
  return rest.every((index) => {
    if (kind !== 'face') return kind === 'edge' && onOneCurve(edges[first], edges[index], TOLERANCE);
    return sameSurface(faces[first].surface, faces[index].surface, faces[first].centroid, TOLERANCE);
  });
}
