import { attachmentMatchesOf } from '../../../compare/attachments/of-comparison';
import type { Comparison } from '../../../compare/review/comparison';
import { isPmi, targetCount } from '../../../model/attachments/types';
import { unreadText } from '../../../model/attachments/wording';
import { detailLine, unreadOf } from '../../report/attachments';
import { carryPmi } from './pmi';
import { carryStyles } from './styles';
import { Transfer } from './transfer';
import { carryUuids } from './uuids';

/** `bytes` is the after model as STEP. The result is the same, with the attachments that it lacks added at the end. */
export function withAttachments(comparison: Comparison, bytes: Uint8Array): Uint8Array {
  const matches = attachmentMatchesOf(comparison);
  const transfer = new Transfer(comparison, bytes);
  const { from } = transfer;
  if (from) carryPmi(transfer, from, matches);
  carryStyles(transfer, matches);
  if (from) carryUuids(transfer, from, comparison.models.after.source.sha256);
  return transfer.out.finish();
}

/** One line for each attachment that stays behind or is not carried as it was, unless the user dropped it. */
export function carryWarnings(comparison: Comparison): string[] {
  const lines = attachmentMatchesOf(comparison).flatMap((match) => {
    const { carry, landing, details, decision } = match;
    if (!carry || !landing || details.length === 0 || decision === 'drop') return [];
    const isWritten = isPmi(match) ? carry === 'ok' : targetCount(landing.on) + landing.bodies.length > 0;
    const outcome = !isWritten ? 'Not carried' : carry === 'ok' && !match.reduced ? 'Carried' : 'Carried in part';
    return `${outcome}: ${detailLine(match)}`;
  });
  const unread = unreadOf(comparison).before.filter(({ matters }) => matters);
  return [...lines, ...unread.map((each) => `Not understood, and not carried: ${unreadText(each)}.`)];
}
