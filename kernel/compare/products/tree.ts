/** The product trees of two revisions as one, with what became of each node. */
import { groupBy } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../base/pair';
import { compose, IDENTITY, invert, type Mat4, transformPoint } from '../../base/transform';
import { subtract, type Vec3 } from '../../base/vector';
import type { BodyMatch, BrepPair, Matching } from '../matching/types';
import { Motions, turnOf } from './motion';
import { type Copy, centreOfNode, type ProductNode, productTreeOf } from './nodes';
import { TreePairing } from './pairing';

/** A node that is in none of these states is the same. */
export const PRODUCT_STATES = ['added', 'removed', 'changed', 'moved', 'renamed'] as const;
export type ProductState = (typeof PRODUCT_STATES)[number];

/** How a node moved within what holds it, in the before model's coordinates. */
export interface ProductMove {
  motion: Mat4;
  /** Of its centre, in mm. */
  shift: Vec3;
  /** In radians; a full turn stands for a reflection. */
  angle: number;
}

export interface PairedProduct {
  /** Unique in the tree, and the same for as long as the same bodies are matched. */
  id: string;
  kind: ProductNode['kind'];
  /** Undefined on the side that lacks the node. */
  names: Pair<string | undefined>;
  copies: Pair<Copy[]>;
  states: ProductState[];
  move?: ProductMove;
  /** On a node that only one tree has: some of its bodies are in the other revision all the same. */
  isRegrouping: boolean;
  /** They follow the after tree; what was removed stands where it was. */
  children: PairedProduct[];
}

type Bodies = Pick<Matching, 'alignment' | 'bodies' | 'tolerance'>;

const isAnotherName = (a: string, b: string): boolean => a !== '' && b !== '' && a.toLowerCase() !== b.toLowerCase();

/** The bodies that were cut from, or joined into, one that is paired with another. They are neither new nor gone. */
function fragmentsOf(matches: readonly BodyMatch[]): Pair<Set<number | null>> {
  const whole = matches.filter(({ before, after, copy }) => before !== null && after !== null && copy === undefined);
  return mapPair((side) => {
    const sharing = [...groupBy(whole, (match) => match[otherSide(side)]).values()];
    return new Set(sharing.flatMap((some) => (some.length > 1 ? some.map((match) => match[side]) : [])));
  });
}

class Merger {
  private readonly motions: Motions;
  private readonly pairing: TreePairing;
  private readonly fragments: Pair<Set<number | null>>;
  /** The unpaired before nodes that stand under each after node. */
  private readonly orphans = new Map<ProductNode | undefined, ProductNode[]>();

  constructor(
    models: BrepPair,
    roots: Pair<ProductNode>,
    matching: Bodies,
    private readonly isChanged: (side: Side, body: number) => boolean,
  ) {
    this.motions = new Motions(models, matching);
    this.pairing = new TreePairing(roots, matching.bodies, this.motions);
    this.fragments = fragmentsOf(matching.bodies);
    for (const [node, partner] of this.pairing.partners) {
      if (!this.pairing.motionOf.has(node)) continue;
      this.orphans.set(
        partner,
        node.children.filter((child) => !this.pairing.partners.has(child)),
      );
    }
  }

  /** `frame` is the motion of the nearest paired node that holds it. */
  present(after: ProductNode, id: string, frame: Mat4): PairedProduct {
    const before = this.pairing.partners.get(after);
    const motion = (before && this.pairing.motionOf.get(before)) ?? frame;
    const children = [
      ...after.children.map((child, at) => this.present(child, `${id}.${at}`, motion)),
      ...(this.orphans.get(after) ?? []).flatMap((child, at) => this.gone(child, `${id}.-${at}`)),
    ];
    if (!before) return this.lone('after', after, id, children);
    const move = this.moveOf(before, compose(invert(frame), motion));
    const isOtherShape = (side: Side, { copies }: ProductNode): boolean => this.isChanged(side, copies[0].body);
    const holds: Record<ProductState, boolean> = {
      added: false,
      removed: false,
      changed:
        after.children.length > 0
          ? children.some(({ states }) => states.some((state) => state !== 'renamed'))
          : isOtherShape('before', before) || isOtherShape('after', after),
      moved: move !== undefined,
      renamed:
        after.parent !== undefined &&
        (before.kind === 'body') === (after.kind === 'body') &&
        isAnotherName(before.name, after.name),
    };
    return {
      id,
      kind: after.kind,
      names: { before: before.name, after: after.name },
      copies: { before: before.copies, after: after.copies },
      states: PRODUCT_STATES.filter((state) => holds[state]),
      move,
      isRegrouping: false,
      children,
    };
  }

  private gone(before: ProductNode, id: string): PairedProduct[] {
    if (this.pairing.partners.has(before)) return [];
    return [
      this.lone(
        'before',
        before,
        id,
        before.children.flatMap((child, at) => this.gone(child, `${id}.${at}`)),
      ),
    ];
  }

  private lone(side: Side, node: ProductNode, id: string, children: PairedProduct[]): PairedProduct {
    const state = side === 'before' ? 'removed' : 'added';
    const isFragment = node.children.length === 0 && this.fragments[side].has(node.copies[0].body);
    const isWholly = ({ states, isRegrouping }: PairedProduct): boolean => states[0] === state && !isRegrouping;
    const isRegrouping = children.length < node.children.length || !children.every(isWholly);
    const counterparts = isRegrouping ? this.counterpartsOf(node) : [];
    return {
      id,
      kind: node.kind,
      names: mapPair((at) => (at === side ? node.name : undefined)),
      copies: mapPair((at) => (at === side ? node.copies : counterparts)),
      states: [isFragment ? 'changed' : state],
      isRegrouping,
      children,
    };
  }

  private counterpartsOf(node: ProductNode): Copy[] {
    return this.pairing.partners.get(node)?.copies ?? node.children.flatMap((child) => this.counterpartsOf(child));
  }

  private moveOf(node: ProductNode, relative: Mat4): ProductMove | undefined {
    if (relative === IDENTITY || node.copies.every((copy) => this.motions.isStill(relative, copy))) return undefined;
    const motion = node.copies.length === 1 ? this.motions.simplified(relative, node.copies[0]) : relative;
    const centre = centreOfNode(node);
    return { motion, shift: subtract(transformPoint(motion, centre), centre), angle: turnOf(motion) };
  }
}

/** `isChanged` says whether any face of a body changed. */
export function pairedProducts(
  models: BrepPair,
  matching: Bodies,
  isChanged: (side: Side, body: number) => boolean,
): PairedProduct {
  const roots = mapPair((side) => productTreeOf(models[side]));
  return new Merger(models, roots, matching, isChanged).present(roots.after, '0', IDENTITY);
}

/** Whether either model places more than one body. */
export const hasSeveralParts = (models: BrepPair): boolean =>
  SIDES.some((side) => models[side].bodies.length > 1 || models[side].bodies[0]?.placements.length > 1);

export const allProducts = (node: PairedProduct): PairedProduct[] => [node, ...node.children.flatMap(allProducts)];
