/** The questions around saving, which every kind of document asks alike. */
import { basename } from 'node:path';
import { CancelledError } from '../../kernel/base/errors';
import type { Dialogs, UnsavedWork } from '../areas/context';
import { hasChanged, type Stamp } from './stamp';

type Proposal = Parameters<Dialogs['saveFile']>[0];

/** Where Save should write; null when the user backs out. It never replaces someone else's work unasked. */
export async function chooseDestination(
  { path, stamp }: { path: string | null; stamp: Stamp },
  dialogs: Dialogs,
  proposal: Proposal,
  saveAs: boolean,
): Promise<string | null> {
  if (path && !saveAs) {
    if (!(await hasChanged(path, stamp))) return path;
    const answer = await dialogs.ask({
      message: `${basename(path)} has changed since you opened it.`,
      detail: 'Replacing it loses whatever someone else has saved there.',
      buttons: ['Save As…', 'Replace', 'Cancel'],
    });
    if (answer !== 'Save As…') return answer === 'Replace' ? path : null;
  }
  return dialogs.saveFile(proposal);
}

/** False when the user wants to stay. `occasion` completes "before …". */
export async function askToSave(work: UnsavedWork, dialogs: Dialogs, occasion: string): Promise<boolean> {
  const what = work.describe();
  if (what === null) return true;
  const answer = await dialogs.ask({
    message: `Save ${what} before ${occasion}?`,
    buttons: ['Save', "Don't Save", 'Cancel'],
  });
  if (answer === 'Save') return work.save();
  if (answer === "Don't Save") await work.discard?.();
  return answer !== 'Cancel';
}

/**
 * Asks before a document gives way to another, and throws `CancelledError` if the user stays. It discards nothing, so
 * the document is still there should the other fail to open.
 */
export async function confirmClosing(work: UnsavedWork, dialogs: Dialogs, occasion = 'closing it'): Promise<void> {
  const kept = { describe: () => work.describe(), save: () => work.save() };
  if (!(await askToSave(kept, dialogs, occasion))) throw new CancelledError();
}
