import type { ReactElement } from 'react';
import type { Match } from '../../../kernel/compare/matching/types';
import { Section } from '../../controls';
import { ChangeLine } from '../list/RowContent';
import { selectRow } from '../selection';
import { useMatches } from '../store';
import { LinkedRow, Paged } from './pieces';

/** The listed changes that some faces belong to, or were trimmed or carried along by. */
export function PartOf({ matches }: { matches: readonly Match[] }): ReactElement | null {
  const ids = new Set(matches.map(({ id }) => id));
  const rows = useMatches((state) => state.rows).filter(({ change }) => change?.matchIds.some((id) => ids.has(id)));
  if (rows.length === 0) return null;
  return (
    <Section title="Part of">
      <Paged items={rows}>
        {(row) => (
          <LinkedRow key={row.id} entities={row.matches} onClick={() => selectRow(row)}>
            {row.line && <ChangeLine line={row.line} matches={row.matches} />}
          </LinkedRow>
        )}
      </Paged>
    </Section>
  );
}
