import { Boxes, ChevronDown, ChevronRight, MessageSquareText } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { differences } from '../../../kernel/compare/changes/differences';
import type { Match } from '../../../kernel/compare/matching/types';
import { keepFocusOff } from '../../controls/buttons';
import { Doubt, GroupMark, RelationMark, StatusBadge } from '../badges';
import { leastConfidence } from '../model/review-index';
import { GROUP_TITLES, isHeading, type Row } from '../model/rows';
import {
  capitalised,
  groupTitle,
  headAndDetail,
  matchTitle,
  numbersText,
  relationTally,
  relationText,
  unbroken,
} from '../model/wording';
import { setFilter, useIndex, useMatches } from '../store';

function Heading({ row: { group, size } }: { row: Row }): ReactElement {
  const collapsed = useMatches((state) => state.filter.collapsed);
  const isOpen = !collapsed.includes(group);
  const toggle = (): void =>
    setFilter({ collapsed: isOpen ? [...collapsed, group] : collapsed.filter((other) => other !== group) });
  return (
    <button type="button" className="row grow" aria-expanded={isOpen} onMouseDown={keepFocusOff} onClick={toggle}>
      {isOpen ? <ChevronDown /> : <ChevronRight />}
      <span className="caption grow">{GROUP_TITLES[group]}</span>
      <span className="muted small">{size?.toLocaleString('en')}</span>
    </button>
  );
}

function Lines({ title, detail }: { title: string; detail: string }): ReactElement {
  return (
    <div className="grow lines" title={`${title}\n${detail}`}>
      <div className="truncate">{title}</div>
      <div className="truncate muted small">{detail}</div>
    </div>
  );
}

export function MatchLine({ match }: { match: Match }): ReactElement {
  const { breps, review } = useIndex();
  const changed = match.relation === 'modified' ? differences(breps, review.matching, match) : [];
  const what = capitalised(changed.join(', ')) || relationText(match);
  // What changed says what the entity became, so the title need not.
  const title = matchTitle(breps, changed.length > 0 ? { ...match, after: [] } : match);
  return (
    <>
      <RelationMark relation={match.relation} />
      <Lines title={title} detail={`${what} · ${numbersText(breps, match)}`} />
      {review.decisions.get(match.id)?.note && <MessageSquareText className="muted" aria-label="Has a note" />}
      <StatusBadge match={match} />
    </>
  );
}

export function ChangeLine({ text, matches }: { text: string; matches: Match[] }): ReactElement {
  const [title, detail] = headAndDetail(text);
  const doubtful = matches.filter((match) => match.status === 'review');
  return (
    <>
      {matches.length > 0 ? <GroupMark matches={matches} /> : <Boxes className="muted part-mark" />}
      {detail ? (
        <Lines title={capitalised(title)} detail={capitalised(detail)} />
      ) : (
        <span className="grow two-lines" title={text}>
          {capitalised(unbroken(text))}
        </span>
      )}
      {doubtful.length > 0 && <Doubt confidence={leastConfidence(doubtful)} />}
    </>
  );
}

function QuestionLine({ matches }: { matches: Match[] }): ReactElement {
  const { breps } = useIndex();
  return (
    <>
      <GroupMark matches={matches} />
      <Lines title={groupTitle(breps, matches)} detail={relationTally(matches)} />
      <Doubt confidence={leastConfidence(matches)} />
    </>
  );
}

export const RowContent = memo(({ row }: { row: Row }): ReactElement => {
  if (isHeading(row)) return <Heading row={row} />;
  if (row.change) return <ChangeLine text={row.change.text} matches={row.matches} />;
  return row.matches.length > 1 ? <QuestionLine matches={row.matches} /> : <MatchLine match={row.matches[0]} />;
});
