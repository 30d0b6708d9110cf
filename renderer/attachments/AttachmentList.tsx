import { SearchX } from 'lucide-react';
import { type ReactElement, useMemo, useRef } from 'react';
import { groupBy } from '../../kernel/base/collections';
import { plural } from '../../kernel/base/wording';
import type { AttachmentKind } from '../../kernel/model/attachments/types';
import { Chip, EmptyState, SearchField, VirtualList } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { capitalised } from '../matches/model/wording';
import { setHovered } from '../matches/store';
import { AttachmentLine } from './AttachmentLine';
import { entitiesOfAttachment, selectAttachment, stepAttachment } from './actions';
import { type Filter, GROUP_TITLES, needsDecision, rowsOf } from './groups';
import { useAttachments } from './store';

const ROW_HEIGHT = 44;

const setFilter = (change: Partial<Filter>): void =>
  useAttachments.setState(({ filter }) => ({ filter: { ...filter, ...change } }));

/** How many there are, and how many of them need a decision or have changed. */
export function useAttachmentCounts(): { total: number; attention: number } {
  const { matches, read } = useAttachments();
  const unread = read ? [...read.before.unread, ...read.after.unread].filter(({ matters }) => matters).length : 0;
  const attention = matches.filter(
    (match) => needsDecision(match) || (match.status === 'changed' && match.kind !== 'colour'),
  ).length;
  return { total: matches.length + unread, attention: attention + unread };
}

export function AttachmentList(): ReactElement {
  const { matches, filter, selectedId } = useAttachments();
  const rows = useMemo(() => rowsOf(matches, filter), [matches, filter]);
  const search = useRef<HTMLInputElement>(null);
  useShortcuts('Moving', [
    { keys: ['J', 'ArrowDown'], label: 'Next row', repeats: true, run: () => stepAttachment(1) },
    { keys: ['K', 'ArrowUp'], label: 'Previous row', repeats: true, run: () => stepAttachment(-1) },
    { keys: ['/', 'Mod+F'], label: 'Search', run: () => search.current?.select() },
    { keys: 'Escape', label: 'Select nothing', run: () => selectAttachment(undefined) },
  ]);
  const { kinds } = filter;
  const toggle = (kind: AttachmentKind): void =>
    setFilter({ kinds: kinds.includes(kind) ? kinds.filter((other) => other !== kind) : [...kinds, kind] });
  return (
    <>
      <div className="stack filters attachment-filters">
        <fieldset className="row wrap chips" aria-label="Kinds of attachment">
          {[...groupBy(matches, ({ kind }) => kind)].map(([kind, { length }]) => (
            <Chip key={kind} pressed={kinds.includes(kind)} onClick={() => toggle(kind)}>
              {capitalised(plural(kind))}
              <span className="muted">{length}</span>
            </Chip>
          ))}
        </fieldset>
        <SearchField
          ref={search}
          label="Search the attachments"
          placeholder="Kind, value or name"
          value={filter.query}
          onChange={(query) => setFilter({ query })}
          onSubmit={() => stepAttachment(1)}
        />
      </div>
      {rows.length === 0 ? (
        <EmptyState icon={SearchX} title="No attachments found" />
      ) : (
        <VirtualList
          label="Attachments"
          items={rows}
          rowHeight={ROW_HEIGHT}
          current={rows.findIndex((row) => 'match' in row && row.match.id === selectedId)}
          isHeading={(row) => 'size' in row}
          onSelect={(row) => 'match' in row && selectAttachment(row.match)}
          onHover={(row) => setHovered(row && 'match' in row ? entitiesOfAttachment(row.match) : [])}
        >
          {(row) =>
            'match' in row ? (
              <AttachmentLine match={row.match} />
            ) : (
              <div className="row grow">
                <span className="caption grow">{GROUP_TITLES[row.group]}</span>
                <span className="muted small">{row.size}</span>
              </div>
            )
          }
        </VirtualList>
      )}
    </>
  );
}
