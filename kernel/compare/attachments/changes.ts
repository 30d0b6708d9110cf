/** The attachments that count as changes of the design, and their lines in the summary. */
import { distinct, groupBy } from '../../base/collections';
import type { Side } from '../../base/pair';
import { fromTo } from '../../base/wording';
import { type Attachment, isPmi } from '../../model/attachments/types';
import { valueText } from '../../model/attachments/wording';
import { sizesText } from './nominal';
import type { AttachmentMatch } from './types';

export interface AttachmentChange {
  id: string;
  text: string;
  /** Face matches that the line points at. Other lines of the summary may hold them too. */
  matchIds: string[];
  ownIds: string[];
  /** The ids of the attachment matches that it speaks of. */
  attachmentIds: string[];
}

/** Characters of a note that a line quotes. */
const QUOTED = 60;

/**
 * PMI that one model lacks is a change only if that model has PMI of its sort: otherwise it was merely exported
 * without. Colours, layers and sets are no part of the design.
 */
export function changedPmi(matches: readonly AttachmentMatch[]): AttachmentMatch[] {
  const sortOf = (item: Attachment): string => (item.strokeLength === undefined ? 'semantic' : 'drawn');
  const pmi = matches.filter(isPmi);
  const sortsIn = (side: Side): Set<string> =>
    new Set(pmi.flatMap((match) => (match[side] ? sortOf(match[side]) : [])));
  const [before, after] = [sortsIn('before'), sortsIn('after')];
  return pmi.filter((match) => {
    const sort = sortOf((match.before ?? match.after) as Attachment);
    return (
      match.status === 'changed' || match.measured || (match.status !== 'same' && before.has(sort) && after.has(sort))
    );
  });
}

export const changedPmiCount = (matches: readonly AttachmentMatch[]): number => changedPmi(matches).length;

/** A note's text in quotes, cut short where it is long; any other label as it is. */
export function titleOf({ kind, label, type }: Attachment): string {
  if (kind !== 'note' || label === type) return label;
  return `note “${label.length > QUOTED ? `${label.slice(0, QUOTED).trimEnd()}…` : label}”`;
}

function lineOf({ before, after, measured, elsewhere }: AttachmentMatch): string {
  const item = (after ?? before) as Attachment;
  const stale =
    measured && item.value
      ? `no longer fits its faces, which measure ${sizesText(item.type, item.value, measured)}`
      : '';
  if (!before || !after) return `${titleOf(item)} ${stale || (before ? 'removed' : 'added')}`;
  if (before.label === after.label)
    return `${titleOf(item)} ${stale || (elsewhere ? 'now applies to other faces' : before.targetPoints ? 'has moved targets' : 'is drawn differently')}`;
  if (titleOf(before) === titleOf(after)) return `${titleOf(after)} reworded`;
  const isSameType = before.type === after.type && item.kind !== 'note' && item.kind !== 'datum';
  const now = !isSameType
    ? titleOf(after)
    : after.value
      ? valueText(after.type, after.value)
      : after.label.slice(after.type.length + 1);
  return fromTo(titleOf(before), now) + (stale && `, which ${stale}`);
}

export function attachmentChanges(matches: readonly AttachmentMatch[]): AttachmentChange[] {
  return [...groupBy(changedPmi(matches), lineOf)].map(([line, group]) => {
    const matchIds = distinct(group.flatMap((match) => match.matchIds)).filter((id) => id.startsWith('face:'));
    return {
      id: `attachment ${group[0].id}`,
      text: `${line}${group.length > 1 ? ` (${group.length} times)` : ''}`,
      matchIds,
      ownIds: matchIds,
      attachmentIds: group.map(({ id }) => id),
    };
  });
}
