/** A groove is a slot round a shaft: a whole cylinder between two flat flanks that face each other. */

import { best } from '../../base/collections';
import { scale } from '../../base/vector';
import { type Axis, axisOf, onAxis } from './axes';
import { lengthOf, spanOf } from './loops';
import { beyond, type OutlinedPatch, type Ring } from './outlines';
import { profileOf } from './profile';
import type { Find } from './search';
import { parallel } from './tolerances';

/**
 * Finds the grooves, and stops the loops at their feet from counting as inner loops: the shaft goes on past a groove,
 * and no island begins there.
 */
export function separateGrooves(patches: OutlinedPatch[]): Find[] {
  return patches.flatMap((floor): Find[] => {
    const { surface } = floor;
    if (surface.type !== 'cylinder' || surface.concave) return [];
    const axis = axisOf(surface) as Axis;
    const flanks = floor.rings.flatMap((ring) => flankAt(ring, axis) ?? []);
    const [from, to] = spanOf([floor], axis.direction);
    // A neck that is longer than it is thick is a shaft between two collars.
    if (flanks.length !== 2 || to - from > 2 * surface.radius) return [];
    const rims = flanks.map((flank) => flank.borders.filter((border) => !border.inner));
    const loop = best(rims, (rim) => -lengthOf(rim)) ?? [];
    const { profile, origin } = profileOf(loop, axis.direction, from);
    if (profile.shape !== 'circle' || !onAxis(axis, origin)) return [];

    for (const flank of flanks) for (const part of [...flank.rings, ...flank.borders]) part.inner = false;
    const [diameter, width] = [2 * surface.radius, to - from];
    const volume = (profile.area - Math.PI * surface.radius ** 2) * width;
    const core = profileOf(floor.rings.filter((ring) => ring.wraps)[0].borders, axis.direction, from).profile.outline;
    const own = new Set([floor, ...flanks]);
    return [
      {
        type: 'slot',
        patches: own,
        hosts: rims.flatMap((rim) => beyond(rim)),
        origin,
        sweep: { profile, direction: axis.direction, extent: width, volume },
        groove: { diameter, width, depth: (profile.length - diameter) / 2 },
        prisms: [{ outline: profile.outline, holes: [core], sweep: scale(axis.direction, width) }],
      },
    ];
  });
}

function flankAt({ wraps, borders }: Ring, axis: Axis): OutlinedPatch | null {
  const flank = borders[0].twin?.patch;
  if (!wraps || flank?.surface.type !== 'plane' || flank.rings.length !== 2) return null;
  const rises = borders.every(({ edge, twin }) => edge.convexity === 'concave' && twin?.inner);
  return rises && parallel(flank.surface.normal, axis.direction) ? flank : null;
}
