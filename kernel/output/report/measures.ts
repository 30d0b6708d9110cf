/** What lets another program find an entity by its geometry, since each numbers faces and edges in its own way. */
import type { Mat4 } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import { entitiesOf } from '../../model/brep/topology';
import type { Brep, EntityKind } from '../../model/brep/types';

/** In the model's coordinates, at the first placement of the body. */
export interface Measures {
  /** Its place in the input's `bodies`. */
  body: number;
  area?: number;
  centroid?: Vec3;
  length?: number;
  /** Halfway along an edge, which is not its centre of mass. */
  midpoint?: Vec3;
  point?: Vec3;
}

export interface PlacedBodyReport {
  name: string;
  /** From the part's own coordinates to the model's, column-major, one for each copy. */
  placements: Mat4[];
}

const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;
const roundedPoint = ([x, y, z]: Vec3): Vec3 => [rounded(x), rounded(y), rounded(z)];

export function measuresOf(brep: Brep, kind: EntityKind, index: number): Measures {
  const { body } = entitiesOf(brep, kind)[index];
  if (kind === 'face')
    return { body, area: rounded(brep.faces[index].area), centroid: roundedPoint(brep.faces[index].centroid) };
  if (kind === 'vertex') return { body, point: roundedPoint(brep.vertices[index].point) };
  return { body, length: rounded(brep.edges[index].length), midpoint: roundedPoint(brep.edges[index].midpoint) };
}

export const placedBodies = ({ bodies }: Brep): PlacedBodyReport[] =>
  bodies.map(({ name, placements }) => ({ name, placements }));
