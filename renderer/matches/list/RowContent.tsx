import { Boxes, ChevronDown, ChevronRight, MessageSquareText, Paperclip, PenLine, Plus } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { differences } from '../../../kernel/compare/changes/differences';
import type { Match } from '../../../kernel/compare/matching/types';
import { Badge, IconButton } from '../../controls';
import { keepFocusOff } from '../../controls/buttons';
import { Doubt, GroupMark, RelationMark, StatusBadge } from '../badges';
import { bears } from '../model/bearers';
import { leastConfidence } from '../model/review-index';
import { GROUP_TITLES, isHeading, type Row, type SummaryLine } from '../model/rows';
import {
  capitalised,
  groupTitle,
  headAndDetail,
  matchTitle,
  numbersText,
  relationTally,
  relationText,
  shownRelation,
  unbroken,
} from '../model/wording';
import { goToField } from '../selection';
import { setFilter, useIndex, useMatches } from '../store';

function Heading({ row: { group, size } }: { row: Row }): ReactElement {
  const collapsed = useMatches((state) => state.filter.collapsed);
  const isOpen = !collapsed.includes(group);
  const toggle = (): void =>
    setFilter({ collapsed: isOpen ? [...collapsed, group] : collapsed.filter((other) => other !== group) });
  return (
    <>
      <button type="button" className="row grow" aria-expanded={isOpen} onMouseDown={keepFocusOff} onClick={toggle}>
        {isOpen ? <ChevronDown /> : <ChevronRight />}
        <span className="caption grow">{GROUP_TITLES[group]}</span>
        <span className="muted small">{size?.toLocaleString('en')}</span>
      </button>
      {group === 'changes' && (
        <IconButton
          className="icon heading-action"
          icon={Plus}
          label="Add a line"
          keys="Shift+E"
          onClick={() => goToField('newLine')}
        />
      )}
    </>
  );
}

function Lines({ title, detail, className = '' }: { title: string; detail: string; className?: string }): ReactElement {
  return (
    <div className={`grow lines ${className}`} title={`${title}\n${detail}`}>
      <div className="truncate">{title}</div>
      <div className="truncate muted small">{detail}</div>
    </div>
  );
}

function BearerMark({ matches }: { matches: Match[] }): ReactElement | null {
  const bearsAny = useMatches(({ bearers }) => matches.some((match) => bears(bearers, match)));
  return bearsAny ? <Paperclip className="muted" aria-label="Bears an attachment" /> : null;
}

export function MatchLine({ match }: { match: Match }): ReactElement {
  const index = useIndex();
  const { breps, review } = index;
  const changed = match.relation === 'modified' ? differences(breps, review.matching, match) : [];
  const what = capitalised(changed.join(', ')) || relationText(match);
  // What changed says what the entity became, so the title need not.
  const title = matchTitle(index, changed.length > 0 ? { ...match, after: [] } : match);
  return (
    <>
      <RelationMark relation={shownRelation(match)} />
      <Lines title={title} detail={`${what} · ${numbersText(breps, match)}`} />
      {review.decisions.get(match.id)?.note && <MessageSquareText className="muted" aria-label="Has a note" />}
      <BearerMark matches={[match]} />
      <StatusBadge match={match} />
    </>
  );
}

function LineMark({ line, matches }: { line: SummaryLine; matches: Match[] }): ReactElement {
  if (line.change && 'attachmentIds' in line.change) return <Paperclip className="muted part-mark" />;
  if (matches.length > 0) return <GroupMark matches={matches} />;
  const Icon = line.change ? Boxes : PenLine;
  return <Icon className="muted part-mark" />;
}

export function ChangeLine({ line, matches }: { line: SummaryLine; matches: Match[] }): ReactElement {
  const { text, change, edit, outdated } = line;
  const [title, detail] = edit.text === null ? headAndDetail(text) : [text];
  const doubtful = matches.filter((match) => match.status === 'review');
  const style = edit.struck ? 'struck' : '';
  return (
    <>
      <LineMark line={line} matches={matches} />
      {detail ? (
        <Lines className={style} title={capitalised(title)} detail={capitalised(detail)} />
      ) : (
        <span className={`grow two-lines ${style}`} title={text}>
          {edit.text ?? capitalised(unbroken(text))}
        </span>
      )}
      {change && edit.text !== null && <PenLine className="muted" aria-label="Reworded" />}
      {outdated && <Badge tone="warning">Outdated</Badge>}
      {doubtful.length > 0 && <Doubt confidence={leastConfidence(doubtful)} />}
    </>
  );
}

function QuestionLine({ matches }: { matches: Match[] }): ReactElement {
  const index = useIndex();
  return (
    <>
      <GroupMark matches={matches} />
      <Lines title={groupTitle(index, matches)} detail={relationTally(matches)} />
      <BearerMark matches={matches} />
      <Doubt confidence={leastConfidence(matches)} />
    </>
  );
}

export const RowContent = memo(({ row }: { row: Row }): ReactElement => {
  if (isHeading(row)) return <Heading row={row} />;
  if (row.line) return <ChangeLine line={row.line} matches={row.matches} />;
  return row.matches.length > 1 ? <QuestionLine matches={row.matches} /> : <MatchLine match={row.matches[0]} />;
});
