/** How the products of the STEP assembly that was opened must change in order to hold the components as they now are. */
import { best, compareNumbers, groupBy } from '../../base/collections';
import { compose, IDENTITY, invert, type Mat4, scaleOf } from '../../base/transform';
import type { Occurrence } from '../../model/brep/tree';
import { type Instance, instancesOf } from '../parts';
import { extentOf } from '../solving';
import { type Component, type Part, partKey } from '../types';

/** Placements that agree this closely, in mm, are one, and are left as the file has them. */
const SAME_PLACEMENT = 1e-7;

export const isAlike = (a: Mat4, b: Mat4): boolean => compareNumbers(a, b, SAME_PLACEMENT) === 0;

/** Many systems export one part inside an assembly of nothing else. Gives that part, which then stands for the file. */
export function wrappedPart({ brep: { tree = [], bodies } }: Part): Occurrence | undefined {
  const last = tree.length - 1;
  const isChain = last > 0 && tree.every(({ parent }, index) => parent === index - 1);
  const isInLast = bodies.every(({ occurrences }) => occurrences?.every((index) => index === last));
  return isChain && isInLast && Math.abs(scaleOf(tree[last].placement) - 1) < SAME_PLACEMENT ? tree[last] : undefined;
}

/** Where the product that is written for a component stands. */
export const productPlacement = ({ part, matrix }: Component): Mat4 =>
  compose(matrix, wrappedPart(part)?.placement ?? IDENTITY);

export interface Use {
  /** As it was. */
  occurrence: Occurrence;
  /** Null when everything in it was removed. */
  version: Version | null;
  /** In its parent, before and now. */
  was: Mat4;
  matrix: Mat4;
}

/** What some occurrences of a product have become. Occurrences that fared differently need a version each. */
export interface Version {
  name: string;
  product: number;
  /** The parts that were the product's own bodies, in its coordinates. */
  former: Pick<Instance, 'part' | 'matrix'>[];
  /** What became of those bodies. Once they are `removed`, any that remain are among `extras`. */
  bodies: 'kept' | 'replaced' | 'removed';
  /** The components that are its bodies, in its coordinates. */
  own: Component[];
  uses: Use[];
  /** Components that it did not have, in its coordinates. */
  extras: Component[];
  isChanged: boolean;
}

const isSameComponent = (a: Component, b: Component): boolean =>
  partKey(a.part) === partKey(b.part) && a.ids === b.ids && isAlike(a.matrix, b.matrix);

function isSameVersion(a: Version, b: Version): boolean {
  const all = <Item>(x: Item[], y: Item[], same: (p: Item, q: Item) => boolean): boolean =>
    x.length === y.length && x.every((item, at) => same(item, y[at]));
  return (
    a.bodies === b.bodies &&
    all(a.own, b.own, isSameComponent) &&
    all(a.extras, b.extras, isSameComponent) &&
    all(a.uses, b.uses, (p, q) => p.version === q.version && (!p.version || isAlike(p.matrix, q.matrix)))
  );
}

interface Member {
  instance: Instance;
  component?: Component;
}

const isKept = ({ instance, component }: Member): boolean =>
  component !== undefined && partKey(component.part) === partKey(instance.part);
const motionOf = ({ instance, component }: Member): Mat4 =>
  component ? compose(component.matrix, invert(instance.matrix)) : IDENTITY;

interface Settled {
  version: Version | null;
  placement: Mat4;
  /** The largest part in it that was not replaced, which a sub-assembly's coordinates follow. */
  leader?: Member;
}

/** The versions of each product, children before their parents. */
export function planOf(origin: Part, components: readonly Component[]): Version[] {
  const { tree = [] } = origin.brep;
  const instances = instancesOf(origin);
  const byInstance = new Map([...components].reverse().map((component) => [component.instance, component]));
  const all = instances.map((instance, at): Member => ({ instance, component: byInstance.get(at) }));
  const membersOf = groupBy(all, ({ instance }) => instance.occurrence);
  const childrenOf = groupBy(tree.keys(), (index) => tree[index].parent);
  const placed = new Set(all.map(({ component }) => component));
  const known = new Map<number, Version[]>();
  const versions: Version[] = [];

  const settle = (index: number): Settled => {
    const { name, product, parent, placement: before } = tree[index];
    const members = membersOf.get(index) ?? [];
    const children = (childrenOf.get(index) ?? []).map((child) => ({ occurrence: tree[child], ...settle(child) }));
    const present = members.flatMap(({ component }) => component ?? []);
    const leader = best(
      [...members.filter(isKept), ...children.flatMap((child) => child.leader ?? [])],
      ({ instance }) => extentOf(instance.part.brep).size,
    );
    const anchor = members.find(isKept) ?? leader;
    const motion = parent < 0 || !anchor ? IDENTITY : motionOf(anchor);
    const kept = members.every((member) => isKept(member) && isAlike(motionOf(member), motion));
    const replaced = !kept && parent >= 0 && members.length === 1 && present.length === 1 && children.length === 0;
    const placement = replaced ? productPlacement(present[0]) : compose(motion, before);
    const local = <Item extends { matrix: Mat4 }>(item: Item, frame = placement): Item => ({
      ...item,
      matrix: compose(invert(frame), item.matrix),
    });
    const uses = children.map(
      ({ occurrence, version, placement: matrix }): Use =>
        local({ occurrence, version, matrix, was: compose(invert(before), occurrence.placement) }),
    );
    const added = index === 0 ? components.filter((component) => !placed.has(component)) : [];
    const extras = [...(kept || replaced ? [] : present), ...added].map((component) => local(component));
    const isEmptied = members.length + uses.length > 0 && present.length === 0 && uses.every((use) => !use.version);
    if (isEmptied && parent >= 0) return { version: null, placement };
    const version: Version = {
      name,
      product,
      former: members.map(({ instance }) => local(instance, before)),
      bodies: kept ? 'kept' : replaced ? 'replaced' : 'removed',
      own: kept || replaced ? present.map((component) => local(component)) : [],
      uses,
      extras,
      isChanged:
        !kept ||
        extras.length > 0 ||
        uses.some((use) => use.version?.isChanged !== false || !isAlike(use.was, use.matrix)),
    };
    const same = known.get(product)?.find((other) => isSameVersion(other, version));
    if (!same) {
      known.set(product, [...(known.get(product) ?? []), version]);
      versions.push(version);
    }
    return { version: same ?? version, placement, leader };
  };
  for (const root of childrenOf.get(-1) ?? []) settle(root);
  return versions;
}
