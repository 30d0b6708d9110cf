/** The product tree as the rows of a list. */
import { moveWords } from '../../../kernel/compare/changes/part-lines';
import type { PairedProduct, ProductState } from '../../../kernel/compare/products/tree';
import { type Look, lookOf, type Visibility } from './looks';

export interface TreeRow {
  node: PairedProduct;
  depth: number;
  look?: Look;
}

export function nameOf({ names, copies }: PairedProduct): string {
  const [{ body }] = copies.after.length > 0 ? copies.after : copies.before;
  return names.after || names.before || `Body ${body + 1}`;
}

/** In full, for a tooltip and for a screen reader. */
export function stateText({ states, move, names, isRegrouping }: PairedProduct): string {
  const words: Record<ProductState, string> = {
    added: isRegrouping ? 'a new group, with parts that were there before' : 'added',
    removed: isRegrouping ? 'a group no more; its parts are elsewhere' : 'removed',
    changed: 'changed',
    moved: move ? moveWords(move) : 'moved',
    renamed: `renamed from “${names.before}”`,
  };
  return states.map((state) => words[state]).join('; ') || 'same';
}

const differs = (node: PairedProduct): boolean => node.states.length > 0 || node.children.some(differs);

export function rowsOf(
  root: PairedProduct,
  state: Visibility & { unfolded: ReadonlySet<string>; onlyDifferences: boolean },
): TreeRow[] {
  const under = (parent: PairedProduct, depth: number, inherited?: Look): TreeRow[] =>
    parent.children
      .filter((node) => !state.onlyDifferences || differs(node))
      .flatMap((node) => {
        const look = lookOf(node.id, inherited, state);
        return [{ node, depth, look }, ...(state.unfolded.has(node.id) ? under(node, depth + 1, look) : [])];
      });
  return under(root, 0);
}
