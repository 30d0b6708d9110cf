/** A loose face has no outside, and exporters give it either sense. This finds the senses that a sewn model would have. */
import { groupBy, ratio, sum } from '../../base/collections';
import { PointIndex, SKEW } from '../../base/sweep';
import { dot, negate, norm, subtract, weightedMean } from '../../base/vector';
import type { Brep, Face } from '../brep/types';
import type { EdgeUse } from '../geometry/link';
import { SPLINE_SIZE_TOLERANCE } from '../patches/tolerances';

export function reversedFace(face: Face): Face {
  const { surface, meanNormal, samples, loops } = face;
  return {
    ...face,
    surface:
      surface.type === 'plane'
        ? { ...surface, normal: negate(surface.normal) }
        : 'concave' in surface
          ? { ...surface, concave: !surface.concave }
          : surface,
    meanNormal: negate(meanNormal),
    samples: samples.map(({ point, normal }) => ({ point, normal: negate(normal) })),
    loops: loops.map((loop) => ({
      ...loop,
      coedges: loop.coedges.map(({ edge, reversed }) => ({ edge, reversed: !reversed })).reverse(),
    })),
  };
}

/** A connected set of faces, each with −1 where it must be reversed to agree with the first. */
type Sheet = Map<number, number>;

function sheetsOf(faces: number[], uses: EdgeUse[]): Sheet[] {
  const [byEdge, byFace] = [groupBy(uses, ({ edge }) => edge), groupBy(uses, ({ face }) => face)];
  const seen = new Set<number>();
  return faces.flatMap((first) => {
    if (seen.has(first)) return [];
    const sheet: Sheet = new Map([[first, 1]]);
    for (const [face, sense] of sheet) {
      seen.add(face);
      for (const use of byFace.get(face) ?? []) {
        const [other, more] = (byEdge.get(use.edge) ?? []).filter((each) => each !== use);
        // Faces that agree run along their common edge in opposite directions.
        if (other && !more && !sheet.has(other.face))
          sheet.set(other.face, other.reversed === use.reversed ? -sense : sense);
      }
    }
    return [sheet];
  });
}

/** Above zero when the sheet faces away from what it encloses or curves round. A flat one goes by a fixed direction. */
function outwardness({ faces }: Brep, sheet: Sheet): number {
  const members = [...sheet].map(([index, sense]) => ({ face: faces[index], sense }));
  const centre = weightedMean(
    members,
    ({ face }) => face.centroid,
    ({ face }) => face.area,
  );
  return sum(members, ({ face: { surface, area, centroid, meanNormal, samples }, sense }) => {
    const radius = 'radius' in surface ? surface.radius : Math.sqrt(area / Math.PI) / 2;
    const bulge =
      'concave' in surface
        ? (surface.concave ? -radius : radius) * (1 - norm(meanNormal) ** 2)
        : sum(samples, ({ point, normal }) => dot(subtract(point, centroid), normal) / samples.length);
    return (
      sense *
      area *
      (dot(subtract(centroid, centre), meanNormal) + bulge + 1e-4 * Math.sqrt(area) * dot(meanNormal, SKEW))
    );
  });
}

/** Above zero when the faces that `guide` has in the same places mostly look the same way. */
function agreement({ faces }: Brep, sheet: Sheet, guide: PointIndex<Face>, tolerance: number): number {
  return sum(sheet, ([index, sense]) => {
    const { centroid, area, meanNormal, surface } = faces[index];
    const twins = guide
      .within(centroid, tolerance)
      .filter((other) => ratio(other.area, area) > 1 - SPLINE_SIZE_TOLERANCE);
    return sum(twins, (other) => {
      const alike =
        'concave' in surface && 'concave' in other.surface
          ? surface.concave === other.surface.concave
          : dot(meanNormal, other.meanNormal) > 0;
      return sense * area * (alike ? 1 : -1);
    });
  });
}

/** The faces to reverse. Where a `guide` has the same faces in the same places, its senses are followed. */
export function facesToReverse(
  brep: Brep,
  faces: number[],
  uses: EdgeUse[],
  tolerance: number,
  guide?: Brep,
): Set<number> {
  const places = new PointIndex(guide?.faces ?? [], ({ centroid }) => centroid);
  return new Set(
    sheetsOf(faces, uses).flatMap((sheet) => {
      const way = agreement(brep, sheet, places, tolerance) || outwardness(brep, sheet);
      return [...sheet].flatMap(([face, sense]) => (sense * way < 0 ? [face] : []));
    }),
  );
}
