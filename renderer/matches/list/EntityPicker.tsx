import { Square, SquareCheck } from 'lucide-react';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { otherSide, SIDES, type Side } from '../../../kernel/base/pair';
import { plural } from '../../../kernel/base/wording';
import { entityLabel } from '../../../kernel/compare/changes/labels';
import type { Correspondence } from '../../../kernel/compare/matching/types';
import { SearchField, Segmented, VirtualList } from '../../controls';
import { useShortcuts } from '../../keys/shortcuts';
import { RelationMark } from '../badges';
import { toggleInDraft } from '../decisions';
import { draftOf, nearestFirst } from '../model/draft';
import { entityText, wordsOf } from '../model/search';
import { capitalised, entityNumber, shownRelation } from '../model/wording';
import { setHovered, useIndex, useMatches } from '../store';

const ROW_HEIGHT = 28;
const SIDE_OPTIONS = SIDES.map((value) => ({ value, label: capitalised(value) }));

/** Takes the list's place during an override: any entity can be chosen here, hidden or not, and without a pointer. */
export function EntityPicker({ draft }: { draft: Correspondence }): ReactElement {
  const index = useIndex();
  const { kind } = draft;
  // The order is that of the moment when the side was chosen, so that rows stay put while they are ticked.
  const orderOf = (side: Side): { side: Side; order: number[] } => ({ side, order: nearestFirst(index, draft, side) });
  const [{ side, order }, setOrder] = useState(() => orderOf(draft.before.length === 0 ? 'before' : 'after'));
  const [query, setQuery] = useState('');
  const [current, setCurrent] = useState<number | null>(null);
  const search = useRef<HTMLInputElement>(null);
  const brep = index.breps[side];
  const entities = useMemo(() => {
    const words = wordsOf(query);
    return order.filter((entity) => words.every((word) => entityText(brep, kind, entity).includes(word)));
  }, [order, query, brep, kind]);
  const place = current === null ? -1 : entities.indexOf(current);

  const alone = (entity: number): Correspondence => ({ ...draftOf(kind), [side]: [entity] });
  const goTo = (entity: number | undefined): void => {
    if (entity === undefined) return;
    setCurrent(entity);
    useMatches.setState({ hovered: [alone(entity)], framed: [alone(entity), draft] });
  };
  const showSide = (next: Side): void => {
    setOrder(orderOf(next));
    setCurrent(null);
    setQuery('');
  };
  useShortcuts('Overriding', [
    { keys: ['J', 'ArrowDown'], label: 'Next entity', repeats: true, run: () => goTo(entities[place + 1]) },
    { keys: ['K', 'ArrowUp'], label: 'Previous entity', repeats: true, run: () => goTo(entities[place - 1]) },
    { keys: 'Space', label: 'Add or remove it', enabled: place >= 0, run: () => toggleInDraft(side, entities[place]) },
    { keys: ['ArrowLeft', 'ArrowRight'], label: 'The other model', run: () => showSide(otherSide(side)) },
    { keys: ['/', 'Mod+F'], label: 'Search', run: () => search.current?.select() },
  ]);
  return (
    <>
      <div className="stack filters">
        <h2 className="row queue-header">Pick {plural(kind)}, nearest first</h2>
        <Segmented label="Model" options={SIDE_OPTIONS} value={side} onChange={showSide} />
        <SearchField
          ref={search}
          label={`Search the ${plural(kind)}`}
          placeholder="Size, #number or name"
          value={query}
          onChange={setQuery}
          onSubmit={() => goTo(entities[0])}
        />
      </div>
      {entities.length === 0 && <p className="padded muted">No {plural(kind)} found.</p>}
      <VirtualList
        label={capitalised(plural(kind))}
        items={entities}
        rowHeight={ROW_HEIGHT}
        current={place}
        onHover={(entity) => setHovered(entity === null ? [] : [alone(entity)])}
        onSelect={(entity, { type }) => {
          if (type !== 'click') return goTo(entity);
          setCurrent(entity);
          toggleInDraft(side, entity);
        }}
      >
        {(entity) => (
          <>
            {draft[side].includes(entity) ? (
              <SquareCheck color="var(--accent)" aria-label="Picked" />
            ) : (
              <Square className="muted" />
            )}
            <span className="grow truncate">{capitalised(entityLabel(brep, { kind, index: entity }))}</span>
            <span className="muted small">{entityNumber(brep, kind, entity)}</span>
            <RelationMark relation={shownRelation(index.holders[kind][side][entity])} />
          </>
        )}
      </VirtualList>
    </>
  );
}
