import { SIDES } from '../../../kernel/base/pair';
import { packOnce } from '../../../kernel/compare/review/packing';
import type { Handlers } from '../../ipc/command';
import type { AreaContext } from '../context';
import type { attachmentCommands } from './contract';

export function attachmentHandlers(context: AreaContext): Handlers<typeof attachmentCommands> {
  return {
    'attachments.read'() {
      const { models } = context.requireReview();
      return context.task('Reading attachments', async (task) => {
        const [before, after] = await Promise.all(
          SIDES.map((side) =>
            context.pool.run(
              'readAttachments',
              { source: models[side].source, brep: packOnce(models[side].brep) },
              task,
            ),
          ),
        );
        return { before, after };
      });
    },
  };
}
