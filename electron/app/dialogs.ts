import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import { MODEL_EXTENSIONS } from '../../kernel/files/formats';
import type { Dialogs, FileFilter } from '../areas/context';

export const MODEL_FILTER: FileFilter = { name: 'Models and macros', extensions: [...MODEL_EXTENSIONS, 'zip', 'gz'] };
const ANY_FILE: FileFilter = { name: 'All files', extensions: ['*'] };

const MIXED_CASE = ['FCStd', 'stpZ'];

/** Dialogs on Linux tell `.step` from `.STEP`. */
function inEitherCase({ name, extensions }: FileFilter): FileFilter {
  const spellings = extensions.flatMap((extension) => [
    extension,
    extension.toLowerCase(),
    extension.toUpperCase(),
    ...MIXED_CASE.filter((usual) => usual.toLowerCase() === extension),
  ]);
  return { name, extensions: [...new Set(spellings)] };
}

/** Windows has no path for a Documents folder that is redirected to an unreachable server. */
function defaultFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}

/** Native dialogs, each starting in the folder where the user last was. */
export class NativeDialogs implements Dialogs {
  /** Always given, since from Electron 43 a dialog without a folder opens in Downloads. */
  private folder = defaultFolder();

  constructor(private readonly window: BrowserWindow) {}

  startBeside(path: string): void {
    this.folder = dirname(path);
  }

  async openFiles({ title, filters, multiple }: Parameters<Dialogs['openFiles']>[0]): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      defaultPath: this.folder,
      filters: [...(filters ?? [MODEL_FILTER]).map(inEitherCase), ANY_FILE],
      properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    if (filePaths.length > 0) this.startBeside(filePaths[0]);
    return filePaths;
  }

  async openFolder({ title }: { title: string }): Promise<string | null> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      defaultPath: this.folder,
      properties: ['openDirectory', 'createDirectory'],
    });
    this.folder = filePaths[0] ?? this.folder;
    return filePaths[0] ?? null;
  }

  async saveFile({ title, name, filters }: Parameters<Dialogs['saveFile']>[0]): Promise<string | null> {
    const { filePath } = await dialog.showSaveDialog(this.window, {
      title,
      defaultPath: isAbsolute(name) ? name : join(this.folder, name),
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (!filePath) return null;
    this.startBeside(filePath);
    return extname(filePath) || filters.length === 0 ? filePath : this.completed(filePath, filters[0]);
  }

  async ask<const Button extends string>(options: {
    message: string;
    detail?: string;
    buttons: Button[];
  }): Promise<Button> {
    const { response } = await dialog.showMessageBox(this.window, {
      ...options,
      title: 'Namesake',
      type: 'question',
      defaultId: 0,
      cancelId: options.buttons.length - 1,
      noLink: true,
    });
    return options.buttons[response];
  }

  /** Dialogs on Linux add no extension, and so have not asked about replacing the file that has one. */
  private async completed(typed: string, filter: FileFilter): Promise<string | null> {
    const path = `${typed}.${filter.extensions[0]}`;
    if (!existsSync(path)) return path;
    const answer = await this.ask({ message: `Replace ${path}?`, buttons: ['Replace', 'Cancel'] });
    return answer === 'Replace' ? path : null;
  }
}
