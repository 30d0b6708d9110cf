import { counted } from '../../../kernel/base/wording';
import { comparisonOfReview } from '../../../kernel/compare/review/comparison';
import type { Review } from '../../../kernel/compare/review/types';
import type { Model } from '../../../kernel/model/brep/model';
import type { AreaContext, Task } from '../context';

/** The after model with its IDs, as the before model of the next review. It asks whether attachments go along. */
export async function nextBeforeModel({ pool, dialogs }: AreaContext, review: Review, task: Task): Promise<Model> {
  const { models, matching } = review;
  const [model, carried] = await Promise.all([
    pool.run('stampedAfter', { models, matching }, task),
    pool.run('carriedOnward', comparisonOfReview(review), task),
  ]);
  if (!carried) return model;
  const { before, after } = models;
  const answer = await dialogs.ask({
    message: `${after.source.name} lacks ${counted(carried.count, 'attachment')} of ${before.source.name}.`,
    detail:
      'Taken along, they are compared with the next revision and can be carried onto it. Those that still need a decision stay behind.',
    buttons: ['Take them along', 'Leave them'],
  });
  return answer === 'Leave them' ? model : { ...model, source: { ...model.source, bytes: carried.bytes } };
}
