/** Native dialogs cannot be driven, so a test says beforehand what the user will answer. */
import type { ElectronApplication } from '@playwright/test';

export interface DialogAnswers {
  /** The files, or the folder, to choose. None backs out. */
  open(...paths: string[]): Promise<void>;
  /** Null backs out. */
  save(path: string | null): Promise<void>;
  /** The label of the button to press. */
  press(button: string): Promise<void>;
}

export interface DialogLog {
  /** The title, or the message and detail, of every dialog so far. */
  shown: string[];
  /** Those that found no answer waiting, and were backed out of. */
  unanswered: string[];
  /** Where each dialog for opening started. */
  folders: string[];
}

interface DialogScript extends DialogLog {
  open: unknown[];
  save: unknown[];
  press: unknown[];
}
type Scripted = { dialogScript: DialogScript };

export async function scriptDialogs(electron: ElectronApplication): Promise<DialogAnswers> {
  // As text, because compilers put helpers into nested functions, which the main process would not know.
  await electron.evaluate(
    new Function(
      '{ dialog }',
      `const script = (globalThis.dialogScript = { open: [], save: [], press: [], shown: [], unanswered: [], folders: [] });
      const next = (kind, text) => {
        script.shown.push(text);
        if (script[kind].length === 0) script.unanswered.push(text);
        return script[kind].shift();
      };
      dialog.showOpenDialog = async (_window, { title, defaultPath }) => {
        script.folders.push(defaultPath);
        const filePaths = next('open', title) ?? [];
        return { canceled: filePaths.length === 0, filePaths };
      };
      dialog.showSaveDialog = async (_window, { title }) => {
        const filePath = next('save', title) ?? '';
        return { canceled: !filePath, filePath };
      };
      dialog.showMessageBox = async (_window, { message, detail = '', buttons, cancelId }) => {
        const label = next('press', message + '\\n' + detail);
        if (label !== undefined && !buttons.includes(label)) script.unanswered.push(label + ' is not among ' + buttons);
        return { response: buttons.includes(label) ? buttons.indexOf(label) : cancelId };
      };`,
    ) as () => void,
  );
  const queue = (kind: keyof DialogAnswers, answer: unknown): Promise<void> =>
    electron.evaluate(
      (_, given) => void (globalThis as unknown as Scripted).dialogScript[given.kind].push(given.answer),
      { kind, answer },
    );
  return {
    open: (...paths) => queue('open', paths),
    save: (path) => queue('save', path),
    press: (button) => queue('press', button),
  };
}

export function dialogLog(electron: ElectronApplication): Promise<DialogLog> {
  return electron.evaluate(() => (globalThis as unknown as Scripted).dialogScript);
}
