/**
 * Pairs the nodes of two product trees. The matcher says which bodies correspond; this says which copy is which, from
 * the top down, so that the screws of a servo that moved pair with those of that servo.
 */
import { best, cached, components, groupBy, groupByKeys, sum } from '../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../base/pair';
import { PointIndex } from '../../base/sweep';
import { compose, IDENTITY, invert, type Mat4, transformPoint } from '../../base/transform';
import { distance, type Vec3 } from '../../base/vector';
import type { BodyMatch } from '../matching/types';
import { type Motions, turnOf } from './motion';
import { centreOfNode, descendantsOf, type ProductNode } from './nodes';

/** Two sub-assemblies of different names are one when at least this share of their bodies correspond. */
const MOSTLY = 0.5;
/** How many of its largest bodies suggest the motion of a sub-assembly. */
const WITNESSES = 4;
/** How many of the nearest like nodes are offered to each. */
const NEAREST = 8;

const isLeaf = ({ children }: ProductNode): boolean => children.length === 0;

/** Numbers the sets of bodies that are matched with one another. */
function familiesOf(matches: readonly BodyMatch[]): Pair<Map<number, number>> {
  const keysOf = (match: BodyMatch): string[] =>
    SIDES.flatMap((side) => (match[side] === null ? [] : `${side} ${match[side]}`));
  const byBody = groupByKeys(matches, keysOf);
  const sets = components(matches, (match) => keysOf(match).flatMap((key) => byBody.get(key) ?? []));
  return mapPair((side) => new Map(sets.flatMap((set, family) => set.map((match) => [match[side] ?? -1, family]))));
}

export class TreePairing {
  /** From each paired node to its counterpart, both ways. */
  readonly partners = new Map<ProductNode, ProductNode>();
  /** For each paired before node, what takes it to its counterpart. */
  readonly motionOf = new Map<ProductNode, Mat4>();
  private readonly families: Pair<Map<number, number>>;
  private readonly countsOf: Pair<(node: ProductNode) => Map<number, number>>;

  constructor(
    roots: Pair<ProductNode>,
    matches: readonly BodyMatch[],
    private readonly motions: Motions,
  ) {
    this.families = familiesOf(matches);
    this.countsOf = mapPair((side) =>
      cached((node: ProductNode) => {
        const byFamily = groupBy(node.copies, ({ body }) => this.familyOf(side, body));
        return new Map([...byFamily].map(([family, copies]) => [family, copies.length]));
      }),
    );
    this.join(roots, IDENTITY);
    this.pairAmong(
      mapPair((side) => roots[side].children),
      IDENTITY,
    );
    // What is left may have gone to another sub-assembly, or the tree was flattened.
    for (const leaves of [false, true])
      this.pairAmong(
        mapPair((side) => descendantsOf(roots[side]).filter((node) => isLeaf(node) === leaves)),
        IDENTITY,
      );
  }

  private familyOf(side: Side, body: number): number {
    return this.families[side].get(body) ?? (side === 'before' ? -1 : -2);
  }

  private join({ before, after }: Pair<ProductNode>, motion: Mat4): void {
    this.partners.set(before, after).set(after, before);
    this.motionOf.set(before, motion);
  }

  /** From 0 to 1, and a little more for one name. Zero for nodes that cannot be one. */
  private likeness({ before, after }: Pair<ProductNode>): number {
    if (isLeaf(before) !== isLeaf(after)) return 0;
    const [was, is] = [this.countsOf.before(before), this.countsOf.after(after)];
    const shared = sum(was, ([family, count]) => Math.min(count, is.get(family) ?? 0));
    const share = shared / (before.copies.length + after.copies.length - shared);
    const isNamesake = !isLeaf(before) && before.name !== '' && before.name === after.name;
    return isNamesake ? share + MOSTLY : share >= MOSTLY ? share : 0;
  }

  /** `frame` is the motion of what holds them. The most alike pair first, and of those the nearest. */
  private pairAmong(nodes: Pair<ProductNode[]>, frame: Mat4): void {
    const isOpen = (node: ProductNode): boolean => !this.partners.has(node);
    const placeOf = cached((node: ProductNode): Vec3 => transformPoint(this.motions.alignment, centreOfNode(node)));
    const kindOf =
      (side: Side) =>
      (node: ProductNode): string =>
        isLeaf(node)
          ? `${[...this.countsOf[side](node).keys()]}`
          : `${node.name}\n${[...this.countsOf[side](node)].sort()}`;
    for (let isPairing = true; isPairing; ) {
      const kinds = mapPair((side) => [...groupBy(nodes[side].filter(isOpen), kindOf(side)).values()]);
      const targets = kinds.after.map((alike) => ({ sample: alike[0], index: new PointIndex(alike, placeOf) }));
      const offers = kinds.before.flatMap((alike) =>
        targets.flatMap(({ sample, index }) => {
          const likeness = this.likeness({ before: alike[0], after: sample });
          return (likeness > 0 ? alike : []).flatMap((before) => {
            const expected = transformPoint(frame, centreOfNode(before));
            const near = index.nearest(expected, NEAREST, (after) => this.canPair({ before, after }));
            return near.map((after) => ({ before, after, likeness, away: distance(expected, placeOf(after)) }));
          });
        }),
      );
      isPairing = offers.length > 0;
      for (const { before, after } of offers.sort((a, b) => b.likeness - a.likeness || a.away - b.away))
        if (isOpen(before) && isOpen(after)) this.pair({ before, after }, frame);
    }
  }

  private leafMotion(pair: Pair<ProductNode>): Mat4 | undefined {
    return this.motions.between(mapPair((side) => pair[side].copies[0]));
  }

  private canPair(pair: Pair<ProductNode>): boolean {
    return !isLeaf(pair.before) || this.leafMotion(pair) !== undefined;
  }

  private pair(pair: Pair<ProductNode>, frame: Mat4): void {
    const motion = isLeaf(pair.before) ? (this.leafMotion(pair) as Mat4) : this.groupMotion(pair, frame);
    this.join(pair, motion);
    this.pairAmong(
      mapPair((side) => pair[side].children),
      motion,
    );
  }

  /** The motion that takes the most of a sub-assembly's surface to its new place; on a tie, that of its parent or the least turn. */
  private groupMotion({ before, after }: Pair<ProductNode>, frame: Mat4): Mat4 {
    const { motions } = this;
    const kin = groupBy(after.copies, ({ body }) => this.familyOf('after', body));
    const kinOf = (body: number): typeof after.copies => kin.get(this.familyOf('before', body)) ?? [];
    const witnesses = [...before.copies].sort((a, b) => b.area - a.area).slice(0, WITNESSES);
    const stated =
      before.placement &&
      after.placement &&
      compose(compose(motions.alignment, after.placement), invert(before.placement));
    const seen = (): Mat4[] =>
      witnesses.flatMap((copy) =>
        kinOf(copy.body)
          .slice(0, WITNESSES)
          .map((other) => motions.between({ before: copy, after: other }))
          .flatMap((motion) => (motion ? motions.equivalents(motion, copy) : [])),
      );
    const index = new PointIndex(after.copies, (copy) => motions.centreAfter(copy));
    const support = (motion: Mat4): number =>
      sum(before.copies, (copy) => {
        const near = index.nearest(
          transformPoint(motion, copy.centre),
          1,
          (other) => this.familyOf('after', other.body) === this.familyOf('before', copy.body),
        );
        const own = near[0] && motions.between({ before: copy, after: near[0] });
        return own && motions.isStill(compose(invert(motion), own), copy) ? copy.area : 0;
      });
    const whole = sum(before.copies, ({ area }) => area);
    if (support(frame) === whole) return frame;
    // Round parts stand as well after any turn about their axis, so the file's word counts while most of it agrees.
    if (stated && support(stated) > MOSTLY * whole) return stated;
    const turnWithin = (motion: Mat4): number => turnOf(compose(invert(frame), motion));
    const others = seen().sort((a, b) => turnWithin(a) - turnWithin(b));
    return best([frame, ...others], support) ?? frame;
  }
}
