import { attachmentChanges } from '../../compare/attachments/changes';
import { attachmentMatchesOf } from '../../compare/attachments/of-comparison';
import { type Change, summariseChanges } from '../../compare/changes/summary';
import { brepsOf, type Comparison, choicesOf } from '../../compare/review/comparison';
import { type EditedLine, editedSummary } from '../../compare/review/edited-summary';

/** The lines of the summary as the reviewer left them, without those that they struck. */
export function shownSummary(comparison: Comparison): EditedLine<Change>[] {
  const changes = [
    ...summariseChanges(brepsOf(comparison.models), comparison.matching),
    ...attachmentChanges(attachmentMatchesOf(comparison)),
  ];
  return editedSummary(changes, choicesOf(comparison).lineEdits).filter(({ edit }) => !edit.struck);
}
