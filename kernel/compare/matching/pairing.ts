/** What the stages have settled so far. A patch is open until it is in a group, and is never in two. */
import type { Box } from '../../base/box';
import { mapPair, type Pair, SIDES } from '../../base/pair';
import type { Mat4 } from '../../base/transform';
import { boxOfAll } from '../../model/brep/bounds';
import type { PlacedPatch, Scene } from './scene/scene';

/** The stage that made a group. `given` comes from a decision or a history, and `named` from an ID. */
export type Basis =
  'given' | 'named' | 'anchor' | 'turned' | 'dominant' | 'grown' | 'in-place' | 'pattern' | 'feature' | 'mended';

/** A tie that no evidence can break, such as a symmetry. Groups that hold the same object are answered together. */
export interface Doubt {
  reason: string;
  /** Set when it is about how the part lies, so that an answer turns the whole part. */
  ofPose?: boolean;
}

/** Patches that correspond: the first of each side, and any further pieces. A side is empty only when that was given. */
export interface Group extends Pair<PlacedPatch[]> {
  id: number;
  basis: Basis;
  boxes: Pair<Box>;
  /** Why, beyond what the evidence of the patches themselves says. */
  note?: string;
  doubt?: Doubt;
  /** The rigid motion of a turned region, from before to after. Its groups share the object. */
  motion?: Mat4;
}

export type Grounds = Pick<Group, 'basis' | 'note' | 'doubt' | 'motion'>;

/** A place in the order of a pattern. */
export interface Instance {
  pattern: { doubt?: Doubt };
}

export class Pairing {
  readonly scene: Scene;
  readonly groups = new Set<Group>();
  readonly open: Pair<Set<PlacedPatch>>;
  /** Why an open patch may not be added or deleted after all. */
  readonly openDoubts = new Map<PlacedPatch, Doubt>();
  /** For the patches of patterns: where each belongs. Instances that correspond share the object. */
  readonly instances = new Map<PlacedPatch, Instance>();
  private readonly groupById: (Group | undefined)[];
  private readonly openLinks: Int32Array;
  private made = 0;

  /** Patches that are not `open` count as having no counterpart until they are joined. */
  constructor(scene: Scene, open: Pair<PlacedPatch[]> = scene.patches) {
    this.scene = scene;
    this.open = mapPair((side) => new Set(open[side]));
    const count = scene.patches.before.length + scene.patches.after.length;
    const outside: Group = { id: -1, before: [], after: [], boxes: scene.boxes, basis: 'given' };
    this.groupById = new Array<Group | undefined>(count).fill(outside);
    this.openLinks = new Int32Array(count);
    for (const side of SIDES) {
      for (const patch of open[side]) {
        this.groupById[patch.id] = undefined;
        this.countLinks(patch, 1);
      }
    }
  }

  groupOf(patch: PlacedPatch): Group | undefined {
    return this.groupById[patch.id];
  }

  /** The group of a patch that has a counterpart. */
  pairOf(patch: PlacedPatch): Group | undefined {
    const group = this.groupById[patch.id];
    return group && group.before.length > 0 && group.after.length > 0 ? group : undefined;
  }

  isOpen(patch: PlacedPatch): boolean {
    return this.groupById[patch.id] === undefined;
  }

  openNeighbours(patch: PlacedPatch): number {
    return this.openLinks[patch.id];
  }

  get openCount(): number {
    return this.open.before.size + this.open.after.size;
  }

  /** Takes one patch of each side, in either order, or any number. */
  join(patches: PlacedPatch[], { basis, note, doubt, motion }: Grounds): Group {
    const before: PlacedPatch[] = [];
    const after: PlacedPatch[] = [];
    for (const patch of patches) (patch.side === 'before' ? before : after).push(patch);
    const boxes = { before: boxOfAll(before), after: boxOfAll(after) };
    const group: Group = { id: this.made++, before, after, boxes, basis, note, doubt, motion };
    this.groups.add(group);
    for (const patch of patches) this.put(patch, group);
    return group;
  }

  extend(group: Group, patch: PlacedPatch): void {
    group[patch.side].push(patch);
    group.boxes[patch.side] = boxOfAll(group[patch.side]);
    this.put(patch, group);
  }

  /** Takes a piece out of a group that has others on its side. */
  detach(group: Group, patch: PlacedPatch): void {
    group[patch.side] = group[patch.side].filter((each) => each !== patch);
    group.boxes[patch.side] = boxOfAll(group[patch.side]);
    this.put(patch, undefined);
  }

  release(group: Group): void {
    this.groups.delete(group);
    for (const side of SIDES) for (const patch of group[side]) this.put(patch, undefined);
  }

  private put(patch: PlacedPatch, group: Group | undefined): void {
    if (this.isOpen(patch) !== (group === undefined)) this.countLinks(patch, group ? -1 : 1);
    this.groupById[patch.id] = group;
    if (group) this.open[patch.side].delete(patch);
    else this.open[patch.side].add(patch);
  }

  private countLinks({ links }: PlacedPatch, change: number): void {
    for (let i = 0; i < links.length; i++) this.openLinks[links[i].to.id] += change;
  }
}
