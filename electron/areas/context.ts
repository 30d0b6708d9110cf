import type { Pair } from '../../kernel/base/pair';
import type { ReportProgress } from '../../kernel/base/progress';
import type { Review } from '../../kernel/compare/review/types';
import type { Model } from '../../kernel/model/brep/model';
import type { WorkerPool } from '../../kernel/worker/pool';
import type { Slot } from '../autosave/slot';
import type { Emit } from '../ipc/contract';

/** Pass it on as the options of `pool.run`. */
export interface Task {
  signal: AbortSignal;
  onProgress: ReportProgress;
}

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export interface Dialogs {
  /** Empty when the user backs out. Without filters it offers every kind of model. */
  openFiles(options: { title: string; filters?: FileFilter[]; multiple?: boolean }): Promise<string[]>;
  openFolder(options: { title: string }): Promise<string | null>;
  /** `name` is the proposed file name, or a whole path. */
  saveFile(options: { title: string; name: string; filters: FileFilter[] }): Promise<string | null>;
  /** Resolves to the button pressed. The first is the default, and the last is what Esc presses. */
  ask<const Button extends string>(options: { message: string; detail?: string; buttons: Button[] }): Promise<Button>;
}

export interface UnsavedWork {
  /** What quitting would lose ("the assembly gearbox.json"), or null. */
  describe(): string | null;
  /** False when the user backs out, which also stops the quitting. */
  save(): Promise<boolean>;
  /** Called when the user chooses not to save. */
  discard?(): void | Promise<void>;
}

export interface FileOpener {
  accepts(path: string): boolean;
  open(path: string): Promise<void>;
}

/** What the main process offers to the handlers of an area. */
export interface AreaContext {
  /** The review as it is now; a later decision makes a new object. */
  review(): Review | null;
  /** Throws an `InputError` when none is open. */
  requireReview(): Review;
  /** Called when other models, or none, take the place of the review's. */
  onReviewOpened(listener: (review: Review | null) => void): void;
  /** Matches two models, which need meshes, and shows them. Unsaved decisions on the review they replace are kept. */
  openReview(models: Pair<Model>, task?: Task): Promise<void>;
  /** Reads a file into a model fit for a review: with its mesh and its STEP rendition. */
  loadModel(path: string, task: Task): Promise<Model>;
  pool: WorkerPool;
  /** Shows `stage` and Cancel in the status bar while `work` runs. Cancelling rejects with `CancelledError`. */
  task<Result>(stage: string, work: (task: Task) => Promise<Result>): Promise<Result>;
  dialogs: Dialogs;
  emit: Emit;
  /** The folder of the samples that ship with the product. */
  samplesFolder: string;
  /** Has the user asked about this work before quitting. */
  guardUnsavedWork(work: UnsavedWork): void;
  /** A failure to write it is shown to the user. */
  autosaveSlot(name: string): Slot;
  /** Takes over a kind of file when one alone is dropped, chosen, or named on the command line. */
  addFileOpener(opener: FileOpener): void;
}
