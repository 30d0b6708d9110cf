import { attachmentMatchesOf } from '../../../compare/attachments/of-comparison';
import { type Comparison, choicesOf } from '../../../compare/review/comparison';
import { isPmi, targetCount } from '../../../model/attachments/types';
import { withAttachments } from './carry';

/**
 * The after model's STEP text with the attachments that it lacks, for the review in which it is the before model.
 * Its records keep their numbers, so its B-rep still describes it. Null where it lacks none that someone put on faces.
 */
export function carriedOnward(given: Comparison): { count: number; bytes: Uint8Array } | null {
  const { source } = given.models.after;
  if (source.format !== 'step') return null;
  // The user's face sets are passed on as such.
  const comparison = { ...given, choices: { ...choicesOf(given), faceSets: [] } };
  const ready = attachmentMatchesOf(comparison).filter(({ carry }) => carry === 'ok');
  const isWorthAsking = ready.some(
    (match) => isPmi(match) || (match.kind !== 'colour' && match.landing && targetCount(match.landing.on) > 0),
  );
  return isWorthAsking ? { count: ready.length, bytes: withAttachments(comparison, source.bytes) } : null;
}
