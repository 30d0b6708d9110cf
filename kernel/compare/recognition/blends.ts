import { components, sum } from '../../base/collections';
import { addScaled, scale, type Vec3 } from '../../base/vector';
import { findChamfers } from './chamfers';
import { findFillets } from './fillets';
import { beyond, type OutlinedPatch } from './outlines';
import { claim, type Search, type Strip } from './search';
import { sameLength } from './tolerances';
import type { Blend } from './types';

export const findStrips = (patches: OutlinedPatch[]): Map<OutlinedPatch, Strip> =>
  new Map([...findFillets(patches), ...findChamfers(patches)]);

/** Each chain of equal strips that no other feature has is one fillet or chamfer. */
export function findBlends(search: Search): void {
  const blendOf = (patch: OutlinedPatch): Blend | undefined =>
    search.owners.has(patch) ? undefined : search.strips.get(patch)?.blend;
  const chained = (patch: OutlinedPatch): OutlinedPatch[] =>
    beyond(patch.borders, (_, other) => sameBlend(blendOf(patch), blendOf(other)));
  for (const chain of components(search.patches.filter(blendOf), chained)) {
    const blend = blendOf(chain[0]) as Blend;
    const moment = chain.reduce<Vec3>((total, patch) => addScaled(total, patch.centroid, patch.area), [0, 0, 0]);
    const origin = scale(moment, 1 / sum(chain, (patch) => patch.area));
    claim(search, { type: blend.type, patches: new Set(chain), hosts: [], origin, blend });
  }
}

function sameBlend(a: Blend | undefined, b: Blend | undefined): boolean {
  if (!a || !b || a.convex !== b.convex) return false;
  if (a.type === 'fillet') return b.type === 'fillet' && sameLength(a.radius, b.radius);
  return b.type === 'chamfer' && a.setbacks.every((setback, side) => sameLength(setback, b.setbacks[side]));
}
