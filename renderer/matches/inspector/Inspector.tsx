import type { ReactElement } from 'react';
import { isDecided, type Match } from '../../../kernel/compare/matching/types';
import { Button } from '../../controls';
import { send } from '../../state/app';
import { approve, reject, startOverride } from '../decisions';
import { holdersOf } from '../model/review-index';
import { questionText } from '../model/wording';
import { useIndex, useMatches } from '../store';
import { GroupDetails } from './GroupDetails';
import { LineHeader } from './LineHeader';
import { MatchDetails } from './MatchDetails';
import { NoteField } from './NoteField';
import { Overview } from './Overview';

/** The match may have given way to another while the note was being typed. */
function saveNote(reviewId: number, match: Match, note: string): unknown {
  const { index } = useMatches.getState();
  return (
    index?.review.id === reviewId && send('review.note', { reviewId, matchId: holdersOf(index, [match])[0].id, note })
  );
}

export function Inspector(): ReactElement {
  const { review } = useIndex();
  const selected = useMatches((state) => state.selected);
  const row = useMatches(({ cursor }) => (cursor?.matches.length === selected.length ? cursor : null));
  const header = row?.line && <LineHeader key={row.id} line={row.line} />;
  if (selected.length === 0) return header ? <div className="scroll">{header}</div> : <Overview key={review.id} />;
  // A group's note stands on one of its matches.
  const noted = selected.find(({ id }) => review.decisions.get(id)?.note) ?? selected[0];
  const isQuestion = selected.every(({ status }) => status === 'review');
  const canApprove = !selected.every(isDecided);
  return (
    <>
      <div className="scroll" key={`${selected[0].id} ${selected.length}`}>
        {header}
        {selected.length === 1 ? <MatchDetails match={selected[0]} /> : <GroupDetails matches={selected} />}
      </div>
      <footer className="inspector-footer">
        <NoteField
          key={noted.id}
          note={review.decisions.get(noted.id)?.note ?? ''}
          onCommit={(note) => saveNote(review.id, noted, note)}
        />
        {isQuestion && <p className="question">{questionText(selected)}</p>}
        <div className="row decision-buttons">
          <Button
            variant={canApprove ? 'primary' : 'plain'}
            className="grow"
            keys="A"
            disabled={!canApprove}
            onClick={() => approve(selected)}
          >
            Approve
          </Button>
          <Button className="grow" keys="X" onClick={() => reject(selected)}>
            Reject
          </Button>
          <Button className="grow" keys="O" onClick={() => startOverride()}>
            Override
          </Button>
        </div>
      </footer>
    </>
  );
}
