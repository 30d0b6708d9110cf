import type { ReactElement } from 'react';
import type { Match } from '../../../kernel/compare/matching/types';
import { AttachmentsOn } from '../../attachments/AttachmentsOn';
import { FaceSetActions } from '../../attachments/FaceSets';
import { Badge, Section } from '../../controls';
import { GroupMark } from '../badges';
import { MatchLine } from '../list/RowContent';
import { capitalised, groupTitle, matchCount, relationTally, unbroken } from '../model/wording';
import { selectMember } from '../selection';
import { useIndex, useMatches } from '../store';
import { FaceDeviation } from './FaceDeviation';
import { PartOf } from './PartOf';
import { CandidatesOfSelection, LinkedRow, Paged, Sentences } from './pieces';

const MAX_REASONS = 4;

function commonestReasons(matches: readonly Match[]): string[] {
  const counts = new Map<string, number>();
  for (const { reasons } of matches) for (const reason of reasons) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_REASONS)
    .map(([reason, count]) =>
      count < matches.length ? `${reason} (${count}\u00a0of\u00a0${matches.length})` : reason,
    );
}

/** A question of several matches, a change of the summary, or whatever rows the user selected. */
export function GroupDetails({ matches }: { matches: Match[] }): ReactElement {
  const index = useIndex();
  const row = useMatches(({ cursor }) => (cursor?.matches.length === matches.length ? cursor : null));
  const title = row ? groupTitle(index, matches) : `${matchCount(matches.length)} selected`;
  return (
    <>
      {!row?.line && (
        <header className="inspector-header">
          <div className="row">
            <GroupMark matches={matches} />
            <h2 className="grow selectable">{capitalised(unbroken(title))}</h2>
            {matches.some((match) => match.status === 'review') && <Badge tone="warning">To review</Badge>}
          </div>
          <div>{relationTally(matches)}</div>
          <FaceDeviation faces={matches.filter(({ kind }) => kind === 'face')} />
          {row?.group === 'questions' && (
            <div className="muted small">One question: your answer goes for them all.</div>
          )}
        </header>
      )}
      {row?.group === 'questions' && (
        <Section title="Why">
          <Sentences items={commonestReasons(matches)} />
        </Section>
      )}
      {row?.group === 'questions' && <CandidatesOfSelection matches={matches} />}
      <AttachmentsOn matches={matches} />
      {!row?.line && <PartOf matches={matches} />}
      <Section title="Matches" aside={row && <span className="key-hint">← →</span>}>
        <Paged items={matches}>
          {(match) => (
            <LinkedRow key={match.id} entities={match} onClick={() => selectMember(match)}>
              <MatchLine match={match} />
            </LinkedRow>
          )}
        </Paged>
      </Section>
      <FaceSetActions matches={matches} />
    </>
  );
}
