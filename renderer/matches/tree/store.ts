/** The product tree of the open review, and what the user has folded, hidden and selected in it. */
import { create } from 'zustand';
import { cached, distinct } from '../../../kernel/base/collections';
import { mapPair } from '../../../kernel/base/pair';
import { hasSeveralParts, type PairedProduct, pairedProducts } from '../../../kernel/compare/products/tree';
import type { ReviewIndex } from '../model/review-index';
import { clearSelection } from '../selection';
import { useMatches } from '../store';
import { ALL_SHOWN, type Look, type Visibility } from './looks';

interface TreeState extends Visibility {
  isOpen: boolean;
  /** The nodes whose children are listed, besides the root's. */
  unfolded: ReadonlySet<string>;
  onlyDifferences: boolean;
  /** Whether a change inside one part shows that part alone. */
  showsAlone: boolean;
}

export const useTree = create<TreeState>(() => ({
  ...ALL_SHOWN,
  isOpen: true,
  unfolded: new Set(),
  onlyDifferences: false,
  showsAlone: true,
}));

const { getState, setState } = useTree;

const treesOf = cached((_bodies: object) => new Map<string, PairedProduct>());

/** Null for two single parts. A decision only makes it anew when it changes which bodies differ. */
export const productTreeOf = cached(({ breps, holders, review: { matching } }: ReviewIndex): PairedProduct | null => {
  if (!hasSeveralParts(breps)) return null;
  const changed = mapPair((side) =>
    breps[side].bodies.map(({ faces }) =>
      faces
        .map((face) => holders.face[side][face])
        .some(({ relation, unchanged }) => relation !== 'same' && !unchanged),
    ),
  );
  const [trees, key] = [treesOf(matching.bodies), JSON.stringify([changed, matching.tolerance])];
  const tree = trees.get(key) ?? pairedProducts(breps, matching, (side, body) => changed[side][body]);
  trees.set(key, tree);
  return tree;
});

export function selectNode({ id, copies }: PairedProduct): void {
  const { index } = useMatches.getState();
  if (!index) return;
  const faces = mapPair((side) =>
    distinct(copies[side].map(({ body }) => body)).flatMap((body) => index.breps[side].bodies[body].faces),
  );
  clearSelection();
  useMatches.setState({ framed: [{ kind: 'face', ...faces }] });
  setState({ selected: id });
}

export function toggleLook(id: string, look: Look): void {
  const looks = new Map(getState().looks);
  if (looks.get(id) === look) looks.delete(id);
  else looks.set(id, look);
  setState({ looks, selected: null });
}

export function toggleIsolated(node: PairedProduct): void {
  const isolated = getState().isolated === node.id ? null : node.id;
  if (isolated) selectNode(node);
  setState({ isolated, selected: null });
}

export function toggleFolded(id: string): void {
  const unfolded = new Set(getState().unfolded);
  if (!unfolded.delete(id)) unfolded.add(id);
  setState({ unfolded });
}

export const showAll = (): void => setState(ALL_SHOWN);

useMatches.subscribe(({ index, selected, shown }, former) => {
  if (index?.breps.before !== former.index?.breps.before) setState({ ...ALL_SHOWN, unfolded: new Set() });
  else if ((selected !== former.selected || shown !== former.shown) && getState().selected)
    setState({ selected: null });
});
