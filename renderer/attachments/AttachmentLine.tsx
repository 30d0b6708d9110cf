import type { ReactElement } from 'react';
import { counted } from '../../kernel/base/wording';
import { isUserSet } from '../../kernel/compare/attachments/compare';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { Badge } from '../controls';
import { capitalised } from '../matches/model/wording';
import type { placeOf } from './actions';
import { itemOf } from './groups';
import { AttachmentSymbol } from './Symbols';
import './attachments.css';

/** "Flatness", "Face set". */
export function kindText(match: AttachmentMatch): string {
  const item = itemOf(match);
  if (item.kind === 'set') return isUserSet(item) ? 'Your face set' : 'Face set';
  if (item.kind === 'colour') return item.bodies.length > 0 ? 'Body colour' : 'Colour';
  return capitalised(item.kind === 'tolerance' || item.kind === 'dimension' ? item.type : item.kind);
}

export function placeText(place: ReturnType<typeof placeOf>): string {
  const counts = ENTITY_KINDS.flatMap((kind) => (place?.on[kind].length ? counted(place.on[kind].length, kind) : []));
  return (
    [...counts, ...(place?.bodies.length ? [counted(place.bodies.length, 'whole body')] : [])].join(', ') || 'nothing'
  );
}

/** Nothing for one that is the same, or is carried as it is. */
export function StateBadge({
  match: { status, carry, decision, measured },
}: {
  match: AttachmentMatch;
}): ReactElement | null {
  if (decision === 'drop') return <Badge>Dropped</Badge>;
  if (carry === 'lost') return <Badge tone="danger">Lost</Badge>;
  if (carry === 'review') return <Badge tone="warning">{measured ? 'Stale' : 'To review'}</Badge>;
  if (decision) return <Badge tone="accent">Re-pointed</Badge>;
  if (status === 'changed') return <Badge tone="warning">{measured ? 'Stale' : 'Changed'}</Badge>;
  return status === 'added' ? <Badge tone="ok">Added</Badge> : null;
}

export function AttachmentLine({ match }: { match: AttachmentMatch }): ReactElement {
  const item = itemOf(match);
  const detail = match.details[0] ?? `${kindText(match)} · ${placeText(match.after ?? match.landing)}`;
  return (
    <>
      <div className="grow lines attachment-lines">
        <AttachmentSymbol item={item} />
        <div className="truncate muted small" title={detail}>
          {detail}
        </div>
      </div>
      <StateBadge match={match} />
    </>
  );
}
