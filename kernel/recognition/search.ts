/** What the rules share while they work through one model. */
import { addScaled, dot, negate, type Vec3 } from '../brep/vector';
import { sum } from '../matching/collections';
import { isHollow } from './axes';
import { spanOf } from './loops';
import type { Border, Patch } from './patches';
import { profileOf } from './profile';
import type { Blend, Feature, Prism, Sweep } from './types';

/** A patch that takes the place of the edge between its supports. */
export interface Strip {
  blend: Blend;
  supports: Patch[];
}

/** A feature before it has a number and a place in the tree. */
export interface Find extends Omit<Feature, 'id' | 'faces' | 'parent'> {
  patches: ReadonlySet<Patch>;
  /** The patches on which it stands or opens. */
  hosts: Patch[];
  /** Its shape for drawing, where the swept profile would be far off. */
  prisms?: Prism[];
}

export interface Search {
  patches: Patch[];
  strips: ReadonlyMap<Patch, Strip>;
  /** The feature that has each patch. A later find takes a patch from an earlier one. */
  owners: Map<Patch, Find>;
}

export function claim(search: Search, find: Find): void {
  for (const patch of find.patches) search.owners.set(patch, find);
}

/** From 0 to 1. Of two equal ends, a passage is entered from outside a bore, and from the smaller face: a boss or a floor. */
export function appealAsEntry(hosts: Iterable<Patch>): number {
  const isBore = [...hosts].some((host) => isHollow(host.surface));
  return (isBore ? 0 : 0.5) + 1 / (2 + sum(hosts, (host) => host.area));
}

/** Sweeps `loop`, as seen along `direction`, over the whole span of the patches. */
export function sweepOf(
  patches: ReadonlySet<Patch>,
  shape: { loop: Border[]; direction: Vec3; volume: number; along?: Vec3 },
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
