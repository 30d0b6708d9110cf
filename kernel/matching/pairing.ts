/** What the stages have settled so far. A patch is open until it is in a group, and is never in two. */
import type { Box } from '../brep/box';
import { boxOfAll } from './scene/bounds';
import type { Patch, Scene } from './scene/scene';
import { mapPair, type Pair, SIDES } from './types';

/** The stage that made a group. `given` comes from a decision or a history, and `named` from an ID. */
export type Basis = 'given' | 'named' | 'anchor' | 'dominant' | 'grown' | 'in-place' | 'pattern' | 'feature' | 'loose';

/** One question for the user. Groups that hold the same object are answered together. */
export interface Doubt {
  reason: string;
}

/** Patches that correspond. One side is empty only when that was given. */
export interface Group extends Pair<Patch[]> {
  id: number;
  basis: Basis;
  boxes: Pair<Box>;
  /** Why, beyond what the evidence of the patches themselves says. */
  note?: string;
  doubt?: Doubt;
}

export type Grounds = Pick<Group, 'basis' | 'note' | 'doubt'>;

export class Pairing {
  readonly scene: Scene;
  readonly groups = new Set<Group>();
  readonly open: Pair<Set<Patch>>;
  /** Why an open patch may not be added or deleted after all. */
  readonly openDoubts = new Map<Patch, Doubt>();
  private readonly groupById: (Group | undefined)[];
  private readonly openLinks: Int32Array;
  private made = 0;

  constructor(scene: Scene) {
    this.scene = scene;
    this.open = mapPair((side) => new Set(scene.patches[side]));
    const all = [...scene.patches.before, ...scene.patches.after];
    this.groupById = all.map(() => undefined);
    this.openLinks = Int32Array.from(all, (patch) => patch.links.length);
  }

  groupOf(patch: Patch): Group | undefined {
    return this.groupById[patch.id];
  }

  /** The group of a patch that has a counterpart. */
  pairOf(patch: Patch): Group | undefined {
    const group = this.groupById[patch.id];
    return group && group.before.length > 0 && group.after.length > 0 ? group : undefined;
  }

  isOpen(patch: Patch): boolean {
    return this.groupById[patch.id] === undefined;
  }

  openNeighbours(patch: Patch): number {
    return this.openLinks[patch.id];
  }

  get openCount(): number {
    return this.open.before.size + this.open.after.size;
  }

  /** Takes one patch of each side, in either order, or any number. */
  join(patches: Patch[], grounds: Grounds): Group {
    const sides = mapPair((side) => patches.filter((patch) => patch.side === side));
    const boxes = mapPair((side) => boxOfAll(sides[side]));
    const group: Group = { id: this.made++, before: sides.before, after: sides.after, boxes, ...grounds };
    this.groups.add(group);
    for (const patch of patches) this.put(patch, group);
    return group;
  }

  extend(group: Group, patch: Patch): void {
    group[patch.side].push(patch);
    group.boxes[patch.side] = boxOfAll(group[patch.side]);
    this.put(patch, group);
  }

  release(group: Group): void {
    this.groups.delete(group);
    for (const side of SIDES) for (const patch of group[side]) this.put(patch, undefined);
  }

  private put(patch: Patch, group: Group | undefined): void {
    this.groupById[patch.id] = group;
    if (group) this.open[patch.side].delete(patch);
    else this.open[patch.side].add(patch);
    for (const link of patch.links) this.openLinks[link.to.id] += group ? -1 : 1;
  }
}
