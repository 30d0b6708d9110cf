import { counted } from '../../../kernel/base/wording';
import type { Matching } from '../../../kernel/compare/matching/types';
import { openQuestions } from '../../../kernel/compare/review/comparison';
import type { AreaContext } from '../context';

/** Whether to go on. With open questions it says how many and asks; `verb` is what going on does: "Export". */
export async function confirmOpenQuestions(
  { dialogs }: Pick<AreaContext, 'dialogs'>,
  matching: Matching,
  verb: string,
): Promise<boolean> {
  const open = openQuestions(matching).length;
  if (open === 0) return true;
  const proceed = `${verb} anyway`;
  const answer = await dialogs.ask({
    message: `${counted(open, 'question')} ${open === 1 ? 'is' : 'are'} still open.`,
    detail: 'A match that awaits review passes its ID on as proposed, marked “unconfirmed”.',
    buttons: [proceed, 'Keep reviewing'],
  });
  return answer === proceed;
}
