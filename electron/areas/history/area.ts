import { extname } from 'node:path';
import { InputError } from '../../../kernel/base/errors';
import type { Side } from '../../../kernel/base/pair';
import type { Review } from '../../../kernel/compare/review/types';
import type { AreaContext } from '../context';
import { HistoryDesk, macroOf } from './desk';
import { Evaluator } from './evaluator';
import { HistoryFiles } from './files';

interface HistoryArea {
  desk: HistoryDesk;
  evaluator: Evaluator;
  files: HistoryFiles;
  /** Takes one of the review's models onto the desk. Edits of the after model stay matched against the before model. */
  adopt(review: Review, side: Side): Promise<void>;
}

const areas = new WeakMap<AreaContext, HistoryArea>();

function createArea(context: AreaContext): HistoryArea {
  const desk = new HistoryDesk(context);
  const evaluator = new Evaluator(context, desk);
  const files = new HistoryFiles(context, desk, evaluator);
  const adopt = async ({ models }: Review, side: Side): Promise<void> => {
    const [{ source }, macro] = [models[side], macroOf(models[side])];
    const baseline = side === 'after' ? models.before : undefined;
    if (macro) return desk.open(macro, { baseline, imported: macro === source ? undefined : { path: source.path } });
    if (source.format !== 'freecad' || !(await files.documents.offerBodies(source)))
      throw new InputError(`${source.name} has no history.`);
  };
  const isOurs = (review: Review | null): boolean => review?.models.after === evaluator.published;

  context.guardUnsavedWork(files);
  context.addFileOpener({
    // Dropped on a review of other files, a macro is meant to replace one of them.
    accepts: (path) => /^\.(xml|fcstd)$/i.test(extname(path)) && (!context.review() || isOurs(context.review())),
    open: (path) => desk.ready.then(() => files.open(path)),
  });
  context.onReviewOpened(async (review) => {
    if (isOurs(review)) return;
    await desk.ready;
    if (desk.unsaved) return;
    const side = (['after', 'before'] as const).find((each) => review && macroOf(review.models[each]));
    await (review && side ? adopt(review, side) : desk.close());
  });
  return { desk, evaluator, files, adopt };
}

/** The open macro and what works on it; other areas reach it here. */
export function historyArea(context: AreaContext): HistoryArea {
  const area = areas.get(context) ?? createArea(context);
  areas.set(context, area);
  return area;
}
