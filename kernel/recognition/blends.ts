import { addScaled, scale, type Vec3 } from '../brep/vector';
import { components, sum } from '../matching/collections';
import { findChamfers } from './chamfers';
import { findFillets } from './fillets';
import { beyond, type Patch } from './patches';
import { claim, type Search, type Strip } from './search';
import { sameLength } from './tolerances';
import type { Blend } from './types';

export const findStrips = (patches: Patch[]): Map<Patch, Strip> =>
  new Map([...findFillets(patches), ...findChamfers(patches)]);

/** Each chain of equal strips that no other feature has is one fillet or chamfer. */
export function findBlends(search: Search): void {
  const blendOf = (patch: Patch): Blend | undefined =>
    search.owners.has(patch) ? undefined : search.strips.get(patch)?.blend;
  const chained = (patch: Patch): Patch[] =>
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
