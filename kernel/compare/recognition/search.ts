/** What the rules share while they work through one model. */

import { sum } from '../../base/collections';
import { addScaled, dot, negate, type Vec3 } from '../../base/vector';
import { isHollow } from './axes';
import { spanOf } from './loops';
import type { HalfEdge, OutlinedPatch } from './outlines';
import { profileOf } from './profile';
import type { Blend, Feature, Prism, Sweep } from './types';

/** A patch that takes the place of the edge between its supports. */
export interface Strip {
  blend: Blend;
  supports: OutlinedPatch[];
}

/** A feature before it has a number and a place in the tree. */
export interface Find extends Omit<Feature, 'id' | 'faces' | 'parent'> {
  patches: ReadonlySet<OutlinedPatch>;
  /** The patches on which it stands or opens. */
  hosts: OutlinedPatch[];
  /** Its shape for drawing, where the swept profile would be far off. */
  prisms?: Prism[];
}

export interface Search {
  patches: OutlinedPatch[];
  strips: ReadonlyMap<OutlinedPatch, Strip>;
  /** The feature that has each patch. A later find takes a patch from an earlier one. */
  owners: Map<OutlinedPatch, Find>;
}

export function claim(search: Search, find: Find): void {
  for (const patch of find.patches) search.owners.set(patch, find);
}

/** From 0 to 1. Of two equal ends, a passage is entered from outside a bore, and from the smaller face: a boss or a floor. */
export function appealAsEntry(hosts: Iterable<OutlinedPatch>): number {
  const isBore = [...hosts].some((host) => isHollow(host.surface));
  return (isBore ? 0 : 0.5) + 1 / (2 + sum(hosts, (host) => host.area));
}

/** Sweeps `loop`, as seen along `direction`, over the whole span of the patches. */
export function sweepOf(
  patches: ReadonlySet<OutlinedPatch>,
  shape: { loop: HalfEdge[]; direction: Vec3; volume: number; along?: Vec3 },
): { origin: Vec3; sweep: Sweep } {
  const { loop, direction, volume, along } = shape;
  const [from, to] = spanOf(patches, direction);
  const { profile, origin } = profileOf(loop, direction, from, along);
  return { origin, sweep: { profile, direction, extent: to - from, volume } };
}

/** Where a sweep begins and ends, measured along `up`, which is its direction or the opposite. */
export function levelsOf(origin: Vec3, { direction, extent }: Sweep, up: Vec3): [low: number, high: number] {
  const ends = [dot(origin, up), dot(addScaled(origin, direction, extent), up)];
  return [Math.min(...ends), Math.max(...ends)];
}

export const upOf = (type: Feature['type'], { direction }: Sweep): Vec3 =>
  type === 'island' ? direction : negate(direction);
