/** What the window is told about the state of the main process. */

import type { Pair } from '../../kernel/base/pair';
import type { Progress } from '../../kernel/base/progress';
import type { Recognition } from '../../kernel/compare/recognition/types';
import type { ReviewState } from '../../kernel/compare/review/types';
import type { ModelFormat } from '../../kernel/files/types';
import type { Brep, Mesh } from '../../kernel/model/brep/types';

export const MAX_NOTE_LENGTH = 10_000;
export const MAX_NAME_LENGTH = 200;

/** A model without the bytes of its file. */
export interface ModelView {
  name: string;
  path: string | null;
  format: ModelFormat;
  sha256: string;
  brep: Brep;
  mesh: Mesh;
  recognition: Recognition;
  warnings: string[];
}

export interface ReviewView extends ReviewState {
  /** Another number whenever the models change. Decisions quote it, so none lands on the wrong review. */
  id: number;
  models: Pair<ModelView>;
}

export interface ReviewStatus {
  /** The label of the step that undo, or redo, would take. */
  undo: string | null;
  redo: string | null;
  sessionPath: string | null;
  /** Whether there are decisions that the session file lacks. */
  unsaved: boolean;
  /** Why autosave is failing; null while it works. */
  autosaveError: string | null;
}

export interface TaskView extends Progress {
  id: number;
}

export interface RecentEntry {
  /** A session, or before and after; open them with `open.paths`. */
  paths: string[];
  names: string[];
  time: string;
}

/** A review with decisions that no session file holds, left by a crash, by quitting or by opening something else. */
export interface RecoverableReview {
  id: string;
  names: Pair<string>;
  decisions: number;
  time: string;
  crashed: boolean;
}

export interface Sample {
  id: string;
  title: string;
  description: string;
}

export interface StartView {
  samples: Sample[];
  recent: RecentEntry[];
  recoverable: RecoverableReview[];
  /** The name of a file that waits for the other side to be chosen. */
  chosen: Pair<string | null>;
}

export interface Notice {
  level: 'info' | 'warning' | 'error';
  text: string;
}

export type TabName = 'matches' | 'history' | 'features' | 'assembly';

/** Menu items whose meaning depends on the tab or the focus, and so is the window's to give. */
export type MenuAction = 'undo' | 'redo' | 'save' | 'save-as' | 'export' | 'help';
