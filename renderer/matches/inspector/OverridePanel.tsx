import { X } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { SIDES, type Side } from '../../../kernel/base/pair';
import { counted, plural } from '../../../kernel/base/wording';
import { entityLabel } from '../../../kernel/compare/changes/labels';
import { type Correspondence, isDecided } from '../../../kernel/compare/matching/types';
import { Banner, Button, Section } from '../../controls';
import { useShortcuts } from '../../keys/shortcuts';
import { cancelOverride, confirmOverride, toggleInDraft } from '../decisions';
import { MatchLine } from '../list/RowContent';
import { displacedBy, draftOf } from '../model/draft';
import { isPaired } from '../model/review-index';
import { capitalised, entityNumber } from '../model/wording';
import { setHovered, useIndex, useMatches } from '../store';
import { NoteField } from './NoteField';
import { CandidatesOfSelection, LinkedRow, Paged } from './pieces';

function outcomeOf({ kind, before, after }: Correspondence): string {
  if (before.length + after.length === 0) return `Click ${plural(kind)} in either view, or tick them in the list.`;
  if (after.length === 0) return `Marks ${counted(before.length, kind)} as deleted.`;
  if (before.length === 0) return `Marks ${counted(after.length, kind)} as added.`;
  return `Matches ${counted(before.length, kind)} before with ${after.length} after. Click to add or remove more.`;
}

function Picked({ draft, side }: { draft: Correspondence; side: Side }): ReactElement {
  const brep = useIndex().breps[side];
  const { kind } = draft;
  const clear = (
    <Button
      variant="quiet"
      className="muted small"
      aria-label={`Clear ${side}`}
      onClick={() => useMatches.setState({ draft: { ...draft, [side]: [] } })}
    >
      Clear
    </Button>
  );
  const remove = (index: number): void => {
    toggleInDraft(side, index);
    setHovered([]);
  };
  return (
    <Section title={capitalised(side)} aside={draft[side].length > 0 && clear}>
      {draft[side].length === 0 && <span className="muted">None picked</span>}
      <Paged items={draft[side]}>
        {(index) => (
          <LinkedRow key={index} entities={{ ...draftOf(kind), [side]: [index] }} onClick={() => remove(index)}>
            <span className="grow truncate">{capitalised(entityLabel(brep, { kind, index }))}</span>
            <span className="muted small">{entityNumber(brep, kind, index)}</span>
            <X className="muted" aria-label="Remove" />
          </LinkedRow>
        )}
      </Paged>
    </Section>
  );
}

function Displaces({ draft }: { draft: Correspondence }): ReactElement | null {
  const displaced = displacedBy(useIndex(), draft);
  if (displaced.length === 0) return null;
  const decided = displaced.filter(({ match }) => isDecided(match)).length;
  const freed = displaced.reduce((sum, { freed }) => sum + freed.before.length + freed.after.length, 0);
  return (
    <Section title="This displaces">
      <Paged items={displaced}>
        {({ match }) => (
          <LinkedRow key={match.id} entities={match} onClick={() => useMatches.setState({ framed: [match] })}>
            <MatchLine match={match} />
          </LinkedRow>
        )}
      </Paged>
      {decided > 0 && <Banner tone="warning">It replaces {decided} of your earlier decisions.</Banner>}
      {freed > 0 && (
        <p className="muted small">{counted(freed, draft.kind)} left over will be matched again where possible.</p>
      )}
    </Section>
  );
}

export function OverridePanel({ draft }: { draft: Correspondence }): ReactElement {
  const selected = useMatches((state) => state.selected);
  const [shownNote, showNote] = useState('');
  // Leaving the field and confirming may come in one event, with no render between them.
  const note = useRef('');
  const confirm = (): unknown => confirmOverride(note.current || undefined);
  useShortcuts('Overriding', [
    { keys: 'Enter', label: 'Confirm', run: confirm },
    { keys: 'Escape', label: 'Cancel', run: cancelOverride },
  ]);
  return (
    <>
      <div className="scroll">
        <header className="inspector-header">
          <h2>Override {isPaired(draft) && `${draft.before.length} → ${draft.after.length}`}</h2>
          <p className="muted">{outcomeOf(draft)}</p>
        </header>
        {SIDES.map((side) => (
          <Picked key={side} draft={draft} side={side} />
        ))}
        <Displaces draft={draft} />
        <CandidatesOfSelection matches={selected} />
      </div>
      <footer className="inspector-footer">
        <NoteField
          note={shownNote}
          onCommit={(text) => {
            note.current = text;
            showNote(text);
          }}
        />
        <div className="row">
          <Button
            variant="primary"
            className="grow"
            keys="Enter"
            disabled={draft.before.length + draft.after.length === 0}
            onClick={confirm}
          >
            Confirm
          </Button>
          <Button className="grow" keys="Escape" onClick={cancelOverride}>
            Cancel
          </Button>
        </div>
      </footer>
    </>
  );
}
