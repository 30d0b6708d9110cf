/** A face that shared its surface with a neighbour, and moved away from it: its patch is matched, but it is not part of that match. */

import { best, ratio, sum } from '../../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../../base/pair';
import { scaleOf, transformVector } from '../../../base/transform';
import { distance, scale, type Vec3 } from '../../../base/vector';
import type { Group, Pairing } from '../pairing';
import type { PlacedPatch, Scene } from '../scene/scene';

const SAME_LOOK = 0.01;

export interface Detached {
  faces: Pair<number[]>;
  /** The patch that the face became, and the one that it left. */
  patches: PlacedPatch[];
}

const areaOf = (patches: PlacedPatch[]): number => sum(patches, (patch) => patch.area);

function measure(scene: Scene, side: Side, face: number): { area: number; look: Vec3 } {
  const { area, meanNormal } = scene.parts[side].brep.faces[face];
  const k = scaleOf(scene.frames[side]);
  return { area: area * k * k, look: scale(transformVector(scene.frames[side], meanNormal), 1 / k) };
}

/** The face of `whole` that equals the largest face of `patch`, with that face. */
function equalFaces(scene: Scene, whole: PlacedPatch, patch: PlacedPatch): Pair<number[]> | null {
  const largest = best(patch.faces, (face) => measure(scene, patch.side, face).area) ?? patch.faces[0];
  const sought = measure(scene, patch.side, largest);
  const found = whole.faces.find((face) => {
    const { area, look } = measure(scene, whole.side, face);
    return ratio(area, sought.area) > 1 - patch.slack && distance(look, sought.look) <= SAME_LOOK;
  });
  return found === undefined ? null : mapPair((side) => [side === whole.side ? found : largest]);
}

export function detachedFaces({ scene, groups, open }: Pairing): Detached[] {
  const taken = new Set<PlacedPatch>();
  return SIDES.flatMap((side) => {
    const far = otherSide(side);
    const lacks = (group: Group): number => areaOf(group[side]) - areaOf(group[far]);
    const shrunk = [...groups].filter(
      (group) => group.basis !== 'given' && group[side].some(({ faces }) => faces.length > 1) && lacks(group) > 0,
    );
    return shrunk.flatMap((group) => {
      // The face is still near its old neighbour: beside it, or across the one face that has come between.
      const beside = group[far].flatMap(({ links }) => links.map(({ to }) => to)).filter((to) => open[far].has(to));
      const near = [...beside, ...beside.flatMap(({ links }) => links.map(({ to }) => to))];
      for (const patch of near) {
        if (!open[far].has(patch) || taken.has(patch) || lacks(group) < patch.area / 2) continue;
        for (const whole of group[side].filter(({ kind, faces }) => kind === patch.kind && faces.length > 1)) {
          const faces = equalFaces(scene, whole, patch);
          if (!faces) continue;
          taken.add(patch);
          return [{ faces, patches: [patch, whole] }];
        }
      }
      return [];
    });
  });
}
