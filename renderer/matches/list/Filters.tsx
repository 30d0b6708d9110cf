import { Paperclip } from 'lucide-react';
import { type ReactElement, useRef } from 'react';
import { SIDES } from '../../../kernel/base/pair';
import type { Relation } from '../../../kernel/compare/matching/types';
import { Chip, SearchField } from '../../controls';
import { useShortcuts } from '../../keys/shortcuts';
import { RelationMark } from '../badges';
import { isHeading } from '../model/rows';
import { countOf } from '../model/shelves';
import { RELATION_NAMES, RELATIONS } from '../model/wording';
import { selectRow } from '../selection';
import { setFilter, useMatches } from '../store';

function selectFirst(): void {
  const first = useMatches.getState().rows.find((row) => !isHeading(row));
  if (first) selectRow(first);
}

export function Filters(): ReactElement {
  const { kind, relations, query, bearing } = useMatches((state) => state.filter);
  const hasBearers = useMatches(({ bearers }) => SIDES.some((side) => bearers[side][kind]?.size));
  const shelves = useMatches((state) => state.shelves);
  const count = (relation: Relation): number => (shelves ? countOf(shelves, relation) : 0);
  const search = useRef<HTMLInputElement>(null);
  useShortcuts('Moving', [{ keys: ['/', 'Mod+F'], label: 'Search', run: () => search.current?.select() }]);

  const toggle = (relation: Relation): void =>
    setFilter({
      relations: relations.includes(relation)
        ? relations.filter((other) => other !== relation)
        : [...relations, relation],
    });
  return (
    <div className="stack filters">
      <fieldset className="row wrap chips" aria-label="Relations">
        {RELATIONS.filter((relation) => count(relation) > 0 || relations.includes(relation)).map((relation) => (
          <Chip key={relation} pressed={relations.includes(relation)} onClick={() => toggle(relation)}>
            <RelationMark relation={relation} />
            {RELATION_NAMES[relation]}
            <span className="muted">{count(relation).toLocaleString('en')}</span>
          </Chip>
        ))}
        {(hasBearers || bearing) && (
          <Chip
            pressed={bearing}
            title="Only what bears an attachment"
            onClick={() => setFilter({ bearing: !bearing })}
          >
            <Paperclip className="chip-icon" />
            With attachments
          </Chip>
        )}
      </fieldset>
      <SearchField
        ref={search}
        label="Search the matches"
        placeholder="Size, #number, name or note"
        value={query}
        onChange={(text) => setFilter({ query: text })}
        onSubmit={selectFirst}
      />
    </div>
  );
}
