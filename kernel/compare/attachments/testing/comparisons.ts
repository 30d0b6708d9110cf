import type { Model } from '../../../model/brep/model';
import type { Annotator } from '../../../step/attachments/testing/annotator';
import { load } from '../../../step/testing/files';
import { compareLoaded } from '../../compare';
import { type AttachmentFate, type Choices, NO_CHOICES } from '../../review/choices';
import type { Comparison } from '../../review/comparison';
import { attachmentMatchesOf } from '../of-comparison';
import type { AttachmentMatch } from '../types';

const modelOf = (given: Model | Annotator): Promise<Model> | Model =>
  'finish' in given ? load(given.finish()) : given;

export const compared = (before: Model | Annotator, after: Model | Annotator): Promise<Comparison> =>
  compareLoaded(async () => ({ before: await modelOf(before), after: await modelOf(after) }));

/** The one whose label, in either model, starts like this. */
export function attachment(comparison: Comparison, start: string): AttachmentMatch {
  const found = attachmentMatchesOf(comparison).find(
    ({ label, before }) => label.startsWith(start) || before?.label.startsWith(start),
  );
  if (!found) throw new Error(`No attachment is called ${start}.`);
  return found;
}

export const choosing = (comparison: Comparison, chosen: Partial<Choices>): Comparison => ({
  ...comparison,
  choices: { ...NO_CHOICES, ...comparison.choices, ...chosen },
});

export function deciding(comparison: Comparison, start: string, fate: AttachmentFate): Comparison {
  const decision = { ...fate, key: attachment(comparison, start).before?.key ?? '', time: '' };
  return choosing(comparison, {
    attachments: { before: [...(comparison.choices?.attachments.before ?? []), decision], after: [] },
  });
}

/** Puts the matches of these before faces into question. */
export function doubting(comparison: Comparison, faces: number[]): Comparison {
  const matches = comparison.matching.matches.map((match) =>
    match.kind === 'face' && match.before.some((face) => faces.includes(face))
      ? { ...match, status: 'review' as const }
      : match,
  );
  return { ...comparison, matching: { ...comparison.matching, matches } };
}
