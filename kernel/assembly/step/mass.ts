/** The volume, area and centre of mass that validation properties state. */
import { cached, sum } from '../../base/collections';
import { type Mat4, transformPoint } from '../../base/transform';
import { add, addScaled, cross, dot, scale, subtract, type Vec3 } from '../../base/vector';
import { copyTransforms } from '../../model/brep/topology';
import type { Body, Mesh } from '../../model/brep/types';
import type { Part } from '../types';

export interface Mass {
  volume: number;
  area: number;
  /** Undefined where a part has no triangles. */
  centre?: Vec3;
}

function centreOf({ faces }: Body, { positions, triangles, faceStarts }: Mesh): Vec3 | undefined {
  const pointAt = (at: number): Vec3 => [...positions.subarray(3 * triangles[at], 3 * triangles[at] + 3)] as Vec3;
  const apex = pointAt(3 * faceStarts[faces[0]]);
  let [moment, total]: [Vec3, number] = [[0, 0, 0], 0];
  for (const face of faces) {
    for (let at = 3 * faceStarts[face]; at < 3 * faceStarts[face + 1]; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => subtract(pointAt(at + corner), apex));
      const volume = dot(a, cross(b, c));
      moment = addScaled(moment, add(a, add(b, c)), volume / 4);
      total += volume;
    }
  }
  return total > 0 ? addScaled(apex, moment, 1 / total) : undefined;
}

export function totalOf(masses: readonly Mass[]): Mass {
  const solids = masses.filter(({ volume }) => volume > 0);
  const [volume, area] = [sum(solids, (one) => one.volume), sum(masses, (one) => one.area)];
  if (volume === 0 || solids.some(({ centre }) => !centre)) return { volume, area };
  const moment = solids.reduce<Vec3>((total, one) => addScaled(total, one.centre as Vec3, one.volume), [0, 0, 0]);
  return { volume, area, centre: scale(moment, 1 / volume) };
}

export const placeMass = (mass: Mass, matrix: Mat4): Mass => ({
  ...mass,
  centre: mass.centre && transformPoint(matrix, mass.centre),
});

export const massOf = cached(
  ({ brep, mesh }: Part): Mass =>
    totalOf(
      brep.bodies.flatMap((body) => {
        const area = sum(body.faces, (face) => brep.faces[face].area);
        const mass = { volume: body.volume, area, centre: mesh && centreOf(body, mesh) };
        return copyTransforms(body).map((copy) => placeMass(mass, copy));
      }),
    ),
);
