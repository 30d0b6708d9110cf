import { attachmentChanges } from '../../compare/attachments/changes';
import { attachmentMatchesOf } from '../../compare/attachments/of-comparison';
import { type Change, summariseChanges } from '../../compare/changes/summary';
import { brepsOf, type Comparison, choicesOf } from '../../compare/review/comparison';
import { type EditedLine, editedSummary } from '../../compare/review/edited-summary';

/** The lines of the summary with the reviewer's edits. */
export function summaryLines(comparison: Comparison): EditedLine<Change>[] {
  const changes = [
    ...summariseChanges(brepsOf(comparison.models), comparison.matching),
    ...attachmentChanges(attachmentMatchesOf(comparison)),
  ];
  return editedSummary(changes, choicesOf(comparison).lineEdits);
}

/** Without the lines that the reviewer struck. */
export const shownSummary = (comparison: Comparison): EditedLine<Change>[] =>
  summaryLines(comparison).filter(({ edit }) => !edit.struck);
