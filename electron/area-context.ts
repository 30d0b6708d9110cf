import { join } from 'node:path';
import { app } from 'electron';
import type { AreaContext, UnsavedWork } from './areas/context';
import { Slot } from './autosave/slot';
import type { Intake } from './review/intake';
import { loadModel } from './review/loading';
import type { Opener } from './review/opener';
import type { Services } from './services';

export function areaContext(services: Services, opener: Opener, intake: Intake, unsaved: UnsavedWork[]): AreaContext {
  const { desk, pool, tasks, dialogs, emit, samplesFolder } = services;
  return {
    pool,
    dialogs,
    emit,
    samplesFolder,
    review: () => desk.review,
    requireReview: () => desk.require(),
    onReviewOpened: (opened) => desk.listen({ opened }),
    openReview: (models, task) =>
      task ? opener.models(models, task) : opener.run('Matching', (own) => opener.models(models, own)),
    loadModel: (path, task) => loadModel(pool, path, task),
    task: (stage, work) => tasks.run(stage, work),
    guardUnsavedWork: (work) => void unsaved.push(work),
    addFileOpener: (fileOpener) => void intake.fileOpeners.push(fileOpener),
    autosaveSlot: (name) =>
      new Slot(join(app.getPath('userData'), 'slots', name), (cause) =>
        emit('notice', { level: 'warning', text: `Autosave is failing: ${cause}. Save your work to another place.` }),
      ),
  };
}
