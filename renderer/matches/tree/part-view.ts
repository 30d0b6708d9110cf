/** What the product tree and the selection ask of the two views. */
import { useMemo } from 'react';
import type { Pair, Side } from '../../../kernel/base/pair';
import type { Mat4 } from '../../../kernel/base/transform';
import type { BodyMatch } from '../../../kernel/compare/matching/types';
import { allProducts } from '../../../kernel/compare/products/tree';
import type { MenuItem } from '../../controls';
import { type MatchesState, useIndex, useMatches } from '../store';
import { bodiesHolding, type Looks, looksOf, looksOfOne, looksOfSome } from './looks';
import { productTreeOf, showAll, toggleIsolated, toggleLook, useTree } from './store';

export interface PartView {
  looks: Pair<Looks | undefined>;
  /** While one part is alone: what lays it, as the after model has it, onto its former self. */
  matrix?: Mat4;
  /** The name of that part. */
  alone?: string;
  /** For a right click on a copy of a body. */
  menu(side: Side, body: number, copy: number): MenuItem[];
}

const NO_LOOKS = { before: undefined, after: undefined };

/** A click in a view frames nothing, and so leaves the assembly around the part, or the part alone, as it is. */
function partOfSelection({ index, framed, selected, cursor, draft }: MatchesState): BodyMatch | undefined {
  if (!index || draft || selected.length === 0 || cursor?.change?.bodies) return undefined;
  return bodiesHolding([...framed, ...selected], index.breps, index.review.matching.bodies);
}

export function usePartView(): PartView {
  const index = useIndex();
  const { breps } = index;
  const root = productTreeOf(index);
  const { looks: chosen, isolated, selected, showsAlone } = useTree();
  const { framed, selected: matches, cursor, draft } = useMatches();
  // biome-ignore lint/correctness/useExhaustiveDependencies: these are the parts of the state that it reads
  const part = useMemo(
    () => (root && showsAlone && framed.length > 0 ? partOfSelection(useMatches.getState()) : undefined),
    [root, showsAlone, framed, matches, cursor, draft],
  );
  const isPlain = chosen.size === 0 && isolated === null && selected === null;
  const { before, after } = breps;
  const meant = draft ? undefined : cursor?.change?.copies;
  const looks = useMemo(() => {
    if (part) return looksOfOne({ before, after }, part);
    if (root && meant) return looksOfSome({ before, after }, meant);
    return root && !isPlain ? looksOf(root, { before, after }, { looks: chosen, isolated, selected }) : NO_LOOKS;
  }, [part, meant, root, before, after, isPlain, chosen, isolated, selected]);

  const menu: PartView['menu'] = (side, body, copy) => {
    const holders = (root ? allProducts(root).slice(1) : []).filter(({ copies }) =>
      copies[side].some((one) => one.body === body && one.copy === copy),
    );
    const node = holders.find(({ kind }) => kind === 'part') ?? holders.at(-1);
    if (!node || part) return [];
    return [
      { label: 'Hide this part', run: () => toggleLook(node.id, 'hidden') },
      { label: 'See through this part', run: () => toggleLook(node.id, 'faint') },
      { label: 'Isolate this part', run: () => toggleIsolated(node) },
      { label: 'Show all parts', disabled: isPlain, run: showAll },
    ];
  };
  if (!part?.transform) return { looks, menu };
  return {
    looks,
    menu,
    matrix: part.transform,
    alone: after.bodies[part.after ?? 0].name || `body ${(part.after ?? 0) + 1}`,
  };
}
