import { CancelledError, messageOf } from '../../kernel/base/errors';
import { SIDES } from '../../kernel/base/pair';
import { rememberRecognition } from '../../kernel/compare/recognition/recognise';
import { packOnce } from '../../kernel/compare/review/packing';
import type { Review } from '../../kernel/compare/review/types';
import type { Task } from '../areas/context';
import type { Services } from '../services';
import { cachedRecognition } from './recognition-cache';

/** Finds the features in workers, so that the window has its labels at once. A failure does not cost the review. */
export async function recogniseModels({ pool, emit }: Services, { models }: Review, task: Task): Promise<void> {
  await Promise.all(
    SIDES.map(async (side) => {
      const { brep, source } = models[side];
      try {
        const found = await cachedRecognition(packOnce(brep), (packed) => pool.run('recognise', packed, task));
        rememberRecognition(brep, found);
      } catch (error) {
        if (error instanceof CancelledError) throw error;
        rememberRecognition(brep, { features: [], patterns: [], machining: [] });
        emit('notice', {
          level: 'warning',
          text: `The features of ${source.name} could not be recognised: ${messageOf(error)}`,
        });
      }
    }),
  );
}
