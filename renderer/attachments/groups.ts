/** The list of attachments: what needs the user first, what is the same last. */
import { groupBy } from '../../kernel/base/collections';
import type { AttachmentMatch } from '../../kernel/compare/attachments/types';
import type { Attachment, AttachmentKind } from '../../kernel/model/attachments/types';

export const GROUP_TITLES = {
  undecided: 'To decide',
  changed: 'Changed or added',
  carried: 'To carry',
  dropped: 'Dropped',
  same: 'Same',
};
export type Group = keyof typeof GROUP_TITLES;

export type Row = { group: Group; size: number } | { group: Group; match: AttachmentMatch };

export interface Filter {
  /** Empty lets every kind through. */
  kinds: readonly AttachmentKind[];
  query: string;
}

export const itemOf = (match: AttachmentMatch): Attachment => (match.after ?? match.before) as Attachment;

export const needsDecision = ({ carry, decision }: AttachmentMatch): boolean =>
  carry !== undefined && carry !== 'ok' && decision !== 'drop';

function groupOf(match: AttachmentMatch): Group {
  if (needsDecision(match)) return 'undecided';
  if (match.status === 'missing') return match.decision === 'drop' ? 'dropped' : 'carried';
  return match.status === 'same' ? 'same' : 'changed';
}

export function rowsOf(matches: readonly AttachmentMatch[], { kinds, query }: Filter): Row[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const listed = matches.filter((match) => {
    const text = `${match.kind} ${match.label} ${match.before?.label} ${itemOf(match).name}`.toLowerCase();
    return (kinds.length === 0 || kinds.includes(match.kind)) && words.every((word) => text.includes(word));
  });
  const groups = groupBy(listed, groupOf);
  return (Object.keys(GROUP_TITLES) as Group[]).flatMap((group): Row[] => {
    const members = groups.get(group);
    return members ? [{ group, size: members.length }, ...members.map((match) => ({ group, match }))] : [];
  });
}
