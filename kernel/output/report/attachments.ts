/** The attachments of a comparison, as the match map and the printed summary give them. */
import { groupBy } from '../../base/collections';
import { mapPair, type Pair, SIDES, type Side } from '../../base/pair';
import { counted } from '../../base/wording';
import { titleOf } from '../../compare/attachments/changes';
import { attachmentMatchesOf } from '../../compare/attachments/of-comparison';
import type { AttachmentMatch, AttachmentStatus, Carry } from '../../compare/attachments/types';
import type { Comparison } from '../../compare/review/comparison';
import type { Attachment, AttachmentKind, Unread } from '../../model/attachments/types';
import { unreadText } from '../../model/attachments/wording';
import { entitiesOf } from '../../model/brep/topology';
import { ENTITY_KINDS } from '../../model/brep/types';
import { attachmentsOf } from '../../step/attachments/read';

/** The record numbers of the faces, edges and vertices that it is on. For a missing one, `after` is where it would go. */
export interface ReportedAttachment extends Pair<number[]> {
  kind: AttachmentKind;
  label: string;
  status: AttachmentStatus;
  carry?: Carry;
  /** The label in the before model, where it is another. */
  was?: string;
  name?: string;
  details?: string[];
  decision?: AttachmentMatch['decision'];
  /** It belongs to a body or a part as a whole, and lists no faces. */
  whole?: true;
  /** One of its entities is in an open question. */
  unconfirmed?: true;
}

export interface AttachmentFields {
  attachments: ReportedAttachment[];
  unreadAttachments: Pair<Unread[]>;
}

/** Lines that the printed summary gives to attachments that cannot be carried as they are. */
const MOST_LINES = 12;

export const unreadOf = ({ models }: Pick<Comparison, 'models'>): Pair<Unread[]> =>
  mapPair((side) => attachmentsOf(models[side]).unread);

function reportAttachment({ models }: Comparison, match: AttachmentMatch): ReportedAttachment {
  const { kind, label, status, carry, details, decision, before } = match;
  const { name, bodies } = (match.after ?? before) as Attachment;
  const records = (side: Side): number[] => {
    const on = match[side]?.on ?? (side === 'after' ? match.landing?.on : undefined);
    return ENTITY_KINDS.flatMap((each) =>
      (on?.[each] ?? []).flatMap((index) => entitiesOf(models[side].brep, each)[index].stepId ?? []),
    );
  };
  return {
    kind,
    label,
    status,
    ...(carry && { carry }),
    ...mapPair(records),
    ...(before && before.label !== label && { was: before.label }),
    ...(name && { name }),
    ...(details.length > 0 && { details }),
    ...(decision && { decision }),
    ...(bodies.length > 0 && { whole: true }),
    ...(match.openIds.length > 0 && { unconfirmed: true }),
  };
}

export function attachmentFields(comparison: Comparison): AttachmentFields {
  const attachments = attachmentMatchesOf(comparison).map((match) => reportAttachment(comparison, match));
  return { attachments, unreadAttachments: unreadOf(comparison) };
}

/** "flatness 0.01: Its face was deleted." */
export const detailLine = (match: AttachmentMatch): string =>
  `${titleOf((match.after ?? match.before) as Attachment)}: ${match.details.join(' ')}`;

/** Empty where the models differ in no attachment, and neither has more than colours. */
export function attachmentsText(comparison: Comparison): string[] {
  const matches = attachmentMatchesOf(comparison);
  const unread = unreadOf(comparison);
  const isPlain = matches.every(({ kind, status }) => status === 'same' && (kind === 'colour' || kind === 'layer'));
  if (isPlain && !SIDES.some((side) => unread[side].some(({ matters }) => matters))) return [];
  const byStatus = groupBy(matches, ({ status }) => status);
  const counts = (['same', 'changed', 'added', 'missing'] as const).flatMap((status) =>
    byStatus.has(status) ? `${byStatus.get(status)?.length} ${status}` : [],
  );
  const ready = matches.filter(({ carry }) => carry === 'ok').length;
  const held = matches.filter(({ carry, decision }) => carry && carry !== 'ok' && decision !== 'drop');
  return [
    `Attachments: ${counts.join(', ') || 'none read'}.${ready > 0 ? ` --carry writes ${ready} into the after model.` : ''}`,
    ...held.slice(0, MOST_LINES).map((match) => `  ${detailLine(match)}`),
    ...(held.length > MOST_LINES
      ? [`  ${counted(held.length - MOST_LINES, 'more attachment')} cannot be carried; --json lists them.`]
      : []),
    ...SIDES.flatMap((side) =>
      unread[side].length > 0 ? `  Not compared in the ${side} model: ${unread[side].map(unreadText).join(', ')}.` : [],
    ),
  ];
}
