import { Blend, ChevronDown, ChevronRight, Eye, EyeOff, Focus, ListFilter, Move, ScanEye } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, ReactElement } from 'react';
import { allProducts, type PairedProduct } from '../../../kernel/compare/products/tree';
import { Button, IconButton, VirtualList } from '../../controls';
import { useShortcuts } from '../../keys/shortcuts';
import { cssOf } from '../../theme/colours';
import { RelationMark } from '../badges';
import { useIndex } from '../store';
import { nameOf, rowsOf, stateText, type TreeRow } from './rows';
import { productTreeOf, selectNode, showAll, toggleFolded, toggleIsolated, toggleLook, useTree } from './store';
import './tree.css';

/** Pixels. */
const ROW_HEIGHT = 24;
const INDENT = 12;

/** A button in a row must not select the row. */
const only =
  (run: () => void) =>
  (event: MouseEvent): void => {
    event.stopPropagation();
    run();
  };

function StateMark({ node: { states, isRegrouping } }: { node: PairedProduct }): ReactElement {
  const [first] = states;
  if (first !== 'moved') {
    const relation =
      first === 'added' ? 'added' : first === 'removed' ? 'deleted' : first === 'changed' ? 'modified' : 'same';
    return <RelationMark relation={isRegrouping ? 'regrouped' : relation} />;
  }
  return (
    <span className="relation-mark" style={{ background: cssOf('moved') }}>
      <Move />
    </span>
  );
}

function Row({ row: { node, depth, look } }: { row: TreeRow }): ReactElement {
  const { looks, isolated, unfolded } = useTree();
  const { id, children, states, move, isRegrouping } = node;
  const [name, isUnfolded] = [nameOf(node), unfolded.has(id)];
  const words = states.map((state) =>
    state === 'moved' && move && move.angle > 1e-3 ? (move.angle > Math.PI ? 'mirrored' : 'turned') : state,
  );
  return (
    <div
      className="product-row grow"
      data-look={look}
      style={{ paddingLeft: depth * INDENT }}
      title={`${name}: ${stateText(node)}`}
    >
      {children.length > 0 ? (
        <IconButton
          icon={isUnfolded ? ChevronDown : ChevronRight}
          label={`${isUnfolded ? 'Fold' : 'Unfold'} ${name}`}
          tabIndex={-1}
          onClick={only(() => toggleFolded(id))}
        />
      ) : (
        <i className="product-gap" />
      )}
      <StateMark node={node} />
      <span className="grow truncate">{name}</span>
      <span className="product-states muted small">{isRegrouping ? 'regrouped' : words.join(', ')}</span>
      <span className="product-tools">
        <IconButton
          icon={Focus}
          label="Isolate"
          keys="I"
          tabIndex={-1}
          pressed={isolated === id}
          onClick={only(() => toggleIsolated(node))}
        />
        <IconButton
          icon={Blend}
          label="See through"
          keys="Shift+T"
          tabIndex={-1}
          pressed={looks.get(id) === 'faint'}
          onClick={only(() => toggleLook(id, 'faint'))}
        />
        <IconButton
          icon={EyeOff}
          label="Hide"
          keys="Shift+H"
          tabIndex={-1}
          pressed={looks.get(id) === 'hidden'}
          onClick={only(() => toggleLook(id, 'hidden'))}
        />
      </span>
    </div>
  );
}

function Tree({ root }: { root: PairedProduct }): ReactElement {
  const state = useTree();
  const { isOpen, selected, isolated, looks, onlyDifferences, showsAlone, unfolded } = state;
  const rows = rowsOf(root, state);
  const current = selected === null ? undefined : allProducts(root).find(({ id }) => id === selected);
  const isPartlyHidden = looks.size > 0 || isolated !== null;
  const toggleAlone = (): void => useTree.setState({ showsAlone: !showsAlone });
  const onNode = (run: (node: PairedProduct) => void) => ({
    enabled: current !== undefined,
    run: () => current && run(current),
  });
  useShortcuts('Parts', [
    { keys: 'Shift+H', label: 'Hide the part', ...onNode(({ id }) => toggleLook(id, 'hidden')) },
    { keys: 'Shift+T', label: 'See through the part', ...onNode(({ id }) => toggleLook(id, 'faint')) },
    { keys: 'I', label: 'Isolate the part', ...onNode(toggleIsolated) },
    { keys: 'Shift+I', label: 'Show all parts', enabled: isPartlyHidden || current !== undefined, run: showAll },
    { keys: 'Shift+P', label: 'Show a changed part alone, or in the assembly', run: toggleAlone },
  ]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const wanted = { ArrowRight: true, ArrowLeft: false }[event.key];
    if (!current || wanted === undefined) return;
    event.preventDefault();
    if (unfolded.has(current.id) !== wanted) toggleFolded(current.id);
  };
  return (
    <section className="product-tree" aria-label="Product tree" onKeyDown={onKeyDown}>
      <header className="row">
        <Button
          variant="quiet"
          icon={isOpen ? ChevronDown : ChevronRight}
          aria-expanded={isOpen}
          onClick={() => useTree.setState({ isOpen: !isOpen })}
        >
          <span className="caption">Parts</span>
        </Button>
        <span className="grow" />
        {isPartlyHidden && <IconButton icon={Eye} label="Show all parts" keys="Shift+I" onClick={showAll} />}
        <IconButton
          icon={ScanEye}
          label="Show a changed part alone"
          keys="Shift+P"
          pressed={showsAlone}
          onClick={toggleAlone}
        />
        <IconButton
          icon={ListFilter}
          label="Only parts that differ"
          pressed={onlyDifferences}
          onClick={() => useTree.setState({ onlyDifferences: !onlyDifferences })}
        />
      </header>
      {isOpen && rows.length === 0 && <p className="muted small padded">No part differs.</p>}
      {isOpen && rows.length > 0 && (
        <div className="product-rows" style={{ height: ROW_HEIGHT * rows.length }}>
          <VirtualList
            label="Parts"
            items={rows}
            rowHeight={ROW_HEIGHT}
            current={rows.findIndex(({ node }) => node.id === selected)}
            onSelect={({ node }) => (node.id === selected ? useTree.setState({ selected: null }) : selectNode(node))}
          >
            {(row) => <Row row={row} />}
          </VirtualList>
        </div>
      )}
    </section>
  );
}

/** The products of both revisions, paired. Nothing for two single parts. */
export function ProductTree(): ReactElement | null {
  const root = productTreeOf(useIndex());
  return root && <Tree root={root} />;
}
