import { boxAround } from '../../base/box';
import { compose, invert, transformDirection, transformPoint, transformVector } from '../../base/transform';
import { addScaled, type Vec3 } from '../../base/vector';
import { unmirrored } from '../../model/brep/mirror';
import type { Brep, Face } from '../../model/brep/types';

export type FaceMeasures = Pick<Face, 'area' | 'centroid' | 'meanNormal' | 'box' | 'samples'>;

/** The measures of some faces of `source` taken as one, moved to where `target` describes the face. */
export function joinedMeasures(source: Brep, pieces: readonly Face[], target: Brep, face: Face): FaceMeasures {
  const move = compose(
    unmirrored(target.bodies[face.body].placements[0]),
    invert(source.bodies[pieces[0].body].placements[0]),
  );
  const area = pieces.reduce((sum, piece) => sum + piece.area, 0);
  const average = (key: 'centroid' | 'meanNormal'): Vec3 =>
    pieces.reduce((sum: Vec3, piece) => addScaled(sum, piece[key], piece.area / (area || 1)), [0, 0, 0]);
  const corners = pieces.flatMap(({ box: { min, max } }) =>
    [min, max].flatMap(([x]) => [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [x, y, z]))),
  );
  return {
    area,
    centroid: transformPoint(move, average('centroid')),
    meanNormal: transformVector(move, average('meanNormal')),
    box: boxAround(corners.map((corner) => transformPoint(move, corner))),
    samples: (face.surface.type === 'freeform' ? pieces[0].samples : []).map(({ point, normal }) => ({
      point: transformPoint(move, point),
      normal: transformDirection(move, normal),
    })),
  };
}

export function groupByRecord<T>(entities: readonly T[], records: readonly (number | null)[]): Map<number | null, T[]> {
  const groups = new Map<number | null, T[]>();
  for (const [index, id] of records.entries())
    if (id !== null && !groups.get(id)?.push(entities[index])) groups.set(id, [entities[index]]);
  return groups;
}
