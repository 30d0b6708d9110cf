import { CheckCheck, CircleCheck, Paperclip, Redo2, SlidersHorizontal, Undo2 } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { SIDES } from '../../../kernel/base/pair';
import { plural } from '../../../kernel/base/wording';
import type { Relation } from '../../../kernel/compare/matching/types';
import { ENTITY_KINDS } from '../../../kernel/model/brep/types';
import { Badge, Chip, IconButton, SearchField, Segmented } from '../../controls';
import { useShortcuts } from '../../keys/shortcuts';
import { useApp } from '../../state/app';
import { RelationMark } from '../badges';
import { stepHistory } from '../decisions';
import { isHeading } from '../model/rows';
import { countOf } from '../model/shelves';
import { capitalised, RELATION_NAMES, RELATIONS } from '../model/wording';
import { goToField, selectRow } from '../selection';
import { questionCounts, setFilter, useIndex, useMatches } from '../store';
import { BulkApproval } from './BulkApproval';

function QueueHeader(): ReactElement {
  const open = useIndex().questions.length;
  const status = useApp((app) => app.status);
  const [isAsking, setAsking] = useState(false);
  const undo = (): unknown => stepHistory('review.undo');
  const redo = (): unknown => stepHistory('review.redo');
  useShortcuts('Deciding', [
    { keys: 'Shift+A', label: 'Approve in bulk', enabled: open > 0, run: () => setAsking(true) },
    { keys: 'Mod+Z', label: 'Undo', menu: 'undo', run: undo },
    { keys: ['Mod+Shift+Z', 'Mod+Y'], shown: 'Mod+Shift+Z', label: 'Redo', menu: 'redo', run: redo },
  ]);
  return (
    <div className="row queue-header">
      <h2 className="row grow" aria-live="polite">
        {open === 0 && <CircleCheck color="var(--ok)" />}
        {open === 0 ? 'Nothing to review' : `${open.toLocaleString('en')} to review`}
      </h2>
      <IconButton
        icon={SlidersHorizontal}
        label="Tolerance and threshold"
        keys="T"
        onClick={() => goToField('tolerance')}
      />
      <IconButton
        icon={CheckCheck}
        label="Approve in bulk"
        keys="Shift+A"
        disabled={open === 0}
        onClick={() => setAsking(true)}
      />
      <IconButton
        icon={Undo2}
        label={`Undo ${status?.undo ?? ''}`.trim()}
        keys="Mod+Z"
        disabled={!status?.undo}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label={`Redo ${status?.redo ?? ''}`.trim()}
        keys="Mod+Shift+Z"
        disabled={!status?.redo}
        onClick={redo}
      />
      {isAsking && <BulkApproval onClose={() => setAsking(false)} />}
    </div>
  );
}

function selectFirst(): void {
  const first = useMatches.getState().rows.find((row) => !isHeading(row));
  if (first) selectRow(first);
}

export function Filters(): ReactElement {
  const { kind, relations, query, bearing } = useMatches((state) => state.filter);
  const hasBearers = useMatches(({ bearers }) => SIDES.some((side) => bearers[side][kind]?.size));
  const shelves = useMatches((state) => state.shelves);
  const count = (relation: Relation): number => (shelves ? countOf(shelves, relation) : 0);
  const open = questionCounts(useIndex());
  const search = useRef<HTMLInputElement>(null);
  useShortcuts('Moving', [{ keys: ['/', 'Mod+F'], label: 'Search', run: () => search.current?.select() }]);

  const kinds = ENTITY_KINDS.map((value, at) => ({
    value,
    title: `Key ${at + 1}`,
    label: (
      <>
        {capitalised(plural(value))}
        {value !== kind && open[value] > 0 && <Badge tone="warning">{open[value]}</Badge>}
      </>
    ),
  }));
  const toggle = (relation: Relation): void =>
    setFilter({
      relations: relations.includes(relation)
        ? relations.filter((other) => other !== relation)
        : [...relations, relation],
    });
  return (
    <div className="stack filters">
      <QueueHeader />
      <Segmented label="Kind" options={kinds} value={kind} onChange={(value) => setFilter({ kind: value })} />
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
            Attached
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
