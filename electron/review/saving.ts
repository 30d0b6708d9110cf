import { basename, dirname, join, parse } from 'node:path';
import type { Review } from '../../kernel/compare/review/types';
import { SESSION_EXTENSION } from '../../kernel/output/session/file';
import type { FileFilter, UnsavedWork } from '../areas/context';
import { chooseDestination, confirmClosing } from '../document/saving';
import type { Services } from '../services';

export const SESSION_FILTER: FileFilter = { name: 'Namesake sessions', extensions: [SESSION_EXTENSION] };

function proposedName({ models: { before, after } }: Review, samplesFolder: string): string {
  const stems = new Set([before, after].map(({ source }) => parse(source.name).name));
  const name = `${[...stems].join(' to ')}.${SESSION_EXTENSION}`;
  const { path } = after.source;
  return path && !path.startsWith(samplesFolder) ? join(dirname(path), name) : name;
}

/** False when the user backs out. */
export async function saveSession(services: Services, saveAs = false): Promise<boolean> {
  const { desk, dialogs, recent, tasks, samplesFolder } = services;
  const { reviewId } = desk;
  const document = desk.document();
  const name = document.path ?? proposedName(document.state, samplesFolder);
  const path = await chooseDestination(
    document,
    dialogs,
    { title: 'Save session', name, filters: [SESSION_FILTER] },
    saveAs,
  );
  if (!path) return false;
  await tasks.run(`Saving ${basename(path)}`, () => desk.save(reviewId, path));
  await recent.add([path]);
  return true;
}

/** The review as work to ask about. Autosave keeps it anyway, so `matters` says when it is worth a question. */
function reviewAsWork(services: Services, matters: () => boolean): UnsavedWork {
  const { desk } = services;
  return {
    describe() {
      const { unsaved, sessionPath } = desk.status;
      if (!unsaved || !matters()) return null;
      return sessionPath ? `the session ${basename(sessionPath)}` : 'your decisions';
    },
    save: () => saveSession(services, desk.status.autosaveError !== null),
  };
}

/** Quitting also asks when a session file has fallen behind, since the user may be about to pass that file on. */
export function reviewAtQuit(services: Services): UnsavedWork {
  const { desk } = services;
  return reviewAsWork(services, () => desk.status.autosaveError !== null || desk.status.sessionPath !== null);
}

/** Asks before the review is replaced while autosave cannot keep it. Throws `CancelledError` if the user stays. */
export async function confirmLeaving(services: Services): Promise<void> {
  const work = reviewAsWork(services, () => services.desk.status.autosaveError !== null);
  await confirmClosing(work, services.dialogs, 'closing this review');
}
