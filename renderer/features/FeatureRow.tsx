import { ChevronDown, ChevronRight } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import { Badge, Swatch, type Tone } from '../controls';
import { capitalised, unbroken } from '../matches/model/wording';
import { COLOURS } from './palette';
import type { Row, ShownRow } from './rows';

/** Pixels for each level of nesting. */
const INDENT = 14;
const BADGES: Partial<Record<NonNullable<Row['status']>, { label: string; sign: string; tone: Tone }>> = {
  added: { label: 'Added', sign: '+', tone: 'ok' },
  removed: { label: 'Removed', sign: '−', tone: 'danger' },
  changed: { label: 'Changed', sign: 'Δ', tone: 'warning' },
  regrouped: { label: 'One side only', sign: '?', tone: 'neutral' },
};

/** `short` leaves a row its width for the dimensions. */
export function StatusBadge({ status, short }: Pick<Row, 'status'> & { short?: boolean }): ReactElement | null {
  const badge = status && BADGES[status];
  if (!badge) return null;
  return (
    <span role="img" aria-label={badge.label} title={badge.label}>
      <Badge tone={badge.tone}>{short ? badge.sign : badge.label}</Badge>
    </span>
  );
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
      <span className="grow two-lines" title={capitalised(row.text)}>
        {capitalised(unbroken(row.text))}
      </span>
      {row.note && <span className="muted small feature-note">{row.note}</span>}
      <StatusBadge status={row.status} short />
    </>
  );
}
