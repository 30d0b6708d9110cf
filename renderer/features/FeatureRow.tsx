import { ChevronDown, ChevronRight } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import { Badge, Swatch, type Tone } from '../controls';
import { capitalised } from '../matches/model/wording';
import { COLOURS } from './palette';
import type { Row, ShownRow } from './rows';

/** Pixels for each level of nesting. */
const INDENT = 14;
const BADGES: Partial<Record<NonNullable<Row['status']>, { label: string; tone: Tone }>> = {
  added: { label: 'Added', tone: 'ok' },
  removed: { label: 'Removed', tone: 'danger' },
  changed: { label: 'Changed', tone: 'warning' },
  regrouped: { label: 'One side', tone: 'neutral' },
};

export function StatusBadge({ status }: Pick<Row, 'status'>): ReactElement | null {
  const badge = status && BADGES[status];
  return badge ? <Badge tone={badge.tone}>{badge.label}</Badge> : null;
}

export function FeatureRow({ shown, onToggle }: { shown: ShownRow; onToggle(row: Row): void }): ReactElement {
  const { row, depth, open } = shown;
  const Chevron = open ? ChevronDown : ChevronRight;
  const toggle = (event: MouseEvent): void => {
    event.stopPropagation();
    onToggle(row);
  };
  if (!row.type) {
    return (
      <button type="button" className="feature-heading row caption" aria-expanded={open} onClick={toggle}>
        <Chevron />
        <span className="grow">{row.text}</span>
        <span className="feature-note">{row.note}</span>
      </button>
    );
  }
  return (
    <>
      <span className="feature-twist" style={{ marginLeft: INDENT * (depth - 1) }}>
        {row.children.length > 0 && (
          <button type="button" tabIndex={-1} aria-label={open ? 'Collapse' : 'Expand'} onClick={toggle}>
            <Chevron />
          </button>
        )}
      </span>
      <Swatch colour={COLOURS[row.type]} />
      <span className="grow truncate" title={capitalised(row.text)}>
        {capitalised(row.text)}
      </span>
      {row.note && <span className="muted small feature-note">{row.note}</span>}
      <StatusBadge status={row.status} />
    </>
  );
}
