import type { Dialogs, UnsavedWork } from '../areas/context';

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
