/** How each copy of each body is drawn, from what the user hid, isolated or selected in the product tree. */
import { mapPair, type Pair, SIDES } from '../../../kernel/base/pair';
import type { BodyMatch, BrepPair, Correspondence } from '../../../kernel/compare/matching/types';
import type { Copy } from '../../../kernel/compare/products/nodes';
import type { PairedProduct } from '../../../kernel/compare/products/tree';
import { entitiesOf } from '../../../kernel/model/brep/topology';

export type Look = 'hidden' | 'faint';
/** By body, then by copy. */
export type Looks = (Look | undefined)[][];

export interface Visibility {
  /** By node. What a node holds looks as it does. */
  looks: ReadonlyMap<string, Look>;
  isolated: string | null;
  /** All else is faint while a node is selected. */
  selected: string | null;
}

export const ALL_SHOWN: Visibility = { looks: new Map(), isolated: null, selected: null };

export const isWithin = (id: string, holder: string): boolean => id === holder || id.startsWith(`${holder}.`);

/** `inherited` is the look of its parent. */
export function lookOf(id: string, inherited: Look | undefined, { looks, isolated }: Visibility): Look | undefined {
  const isOutside = isolated !== null && !isWithin(id, isolated) && !isWithin(isolated, id);
  return isOutside || inherited === 'hidden' ? 'hidden' : (looks.get(id) ?? inherited);
}

const uniform = ({ bodies }: BrepPair['before'], look?: Look): Looks =>
  bodies.map(({ placements }) => placements.map(() => look));

export function looksOf(root: PairedProduct, breps: BrepPair, visibility: Visibility): Pair<Looks> {
  const looks = mapPair((side) => uniform(breps[side]));
  const { selected } = visibility;
  const visit = (node: PairedProduct, inherited?: Look): void => {
    const own = lookOf(node.id, inherited, visibility);
    for (const child of node.children) visit(child, own);
    if (node.children.length > 0 || node.isRegrouping) return;
    const look = own ?? (selected !== null && !isWithin(node.id, selected) ? 'faint' : undefined);
    for (const side of SIDES) for (const { body, copy } of node.copies[side]) looks[side][body][copy] = look;
  };
  visit(root);
  return looks;
}

/** The one pair of bodies that all these entities lie in, if there is one. */
export function bodiesHolding(
  items: readonly Correspondence[],
  breps: BrepPair,
  matches: readonly BodyMatch[],
): BodyMatch | undefined {
  const bodies = mapPair(
    (side) =>
      new Set(items.flatMap((item) => item[side].map((index) => entitiesOf(breps[side], item.kind)[index]?.body))),
  );
  if (items.length === 0 || SIDES.some((side) => bodies[side].size > 1)) return undefined;
  return matches.find(
    (match) => match.transform && SIDES.every((side) => bodies[side].size === 0 || bodies[side].has(match[side] ?? -1)),
  );
}

/** These copies, through all the others. */
export function looksOfSome(breps: BrepPair, copies: Pair<readonly Copy[]>): Pair<Looks> {
  return mapPair((side) => {
    const looks = uniform(breps[side], 'faint');
    for (const { body, copy } of copies[side]) looks[body][copy] = undefined;
    return looks;
  });
}

/** Only the first copy of each of the two bodies. */
export function looksOfOne(breps: BrepPair, bodies: BodyMatch): Pair<Looks> {
  return mapPair((side) => {
    const looks = uniform(breps[side], 'hidden');
    looks[bodies[side] ?? 0][0] = undefined;
    return looks;
  });
}
