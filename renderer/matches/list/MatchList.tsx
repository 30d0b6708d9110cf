import { SearchX } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactElement, useMemo } from 'react';
import { plural } from '../../../kernel/base/wording';
import { Button, EmptyState, VirtualList } from '../../controls';
import { isHeading, type Row, UNFILTERED } from '../model/rows';
import { entitiesOfRow, extendTo, selectRow, toggleMatches } from '../selection';
import { setFilter, setHovered, useIndex, useMatches } from '../store';
import { RowContent } from './RowContent';

const ROW_HEIGHT = 40;

function onSelect(row: Row, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  if (shiftKey) extendTo(row);
  else if (ctrlKey || metaKey) toggleMatches(row.matches);
  else selectRow(row);
}

export function MatchList(): ReactElement {
  const index = useIndex();
  const { rows, cursor, selected, hovered, filter } = useMatches();
  const current = useMemo(() => (cursor ? rows.indexOf(cursor) : -1), [rows, cursor]);
  const chosen = useMemo(() => new Set(selected), [selected]);
  if (rows.length === 0) {
    const clear = <Button onClick={() => setFilter(UNFILTERED)}>Clear the filters</Button>;
    return (
      <EmptyState icon={SearchX} title={`No ${plural(filter.kind)} found`} actions={clear}>
        Search for a size (d6, r2.5), a STEP number (#17), a name or a note.
      </EmptyState>
    );
  }
  return (
    <VirtualList
      label="Matches"
      items={rows}
      rowHeight={ROW_HEIGHT}
      current={current}
      isHeading={isHeading}
      isSelected={(row) => !row.line && !cursor?.line && row.matches.every((match) => chosen.has(match))}
      isLit={(row) => hovered.length === 1 && row.matches.some((match) => match === hovered[0])}
      onSelect={onSelect}
      onHover={(row) => setHovered(row ? entitiesOfRow(index, row) : [])}
    >
      {(row) => <RowContent row={row} />}
    </VirtualList>
  );
}
