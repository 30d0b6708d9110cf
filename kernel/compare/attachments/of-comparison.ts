import { cached } from '../../base/collections';
import { mapPair } from '../../base/pair';
import { attachmentsOf } from '../../step/attachments/read';
import { brepsOf, type Comparison, choicesOf } from '../review/comparison';
import { compareAttachments } from './compare';
import type { AttachmentMatch } from './types';

/** The attachments of both files and the user's face sets, compared, with the user's decisions applied. */
export const attachmentMatchesOf: (
  comparison: Pick<Comparison, 'models' | 'matching' | 'choices'>,
) => AttachmentMatch[] = cached((comparison) =>
  compareAttachments({
    breps: brepsOf(comparison.models),
    matching: comparison.matching,
    items: mapPair((side) => attachmentsOf(comparison.models[side]).items),
    choices: choicesOf(comparison),
  }),
);
