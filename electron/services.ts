import type { WorkerPool } from '../kernel/worker/pool';
import type { NativeDialogs } from './app/dialogs';
import type { RecentFiles } from './app/recent';
import type { Tasks } from './app/tasks';
import type { AutosaveStore } from './autosave/store';
import type { Emit } from './ipc/contract';
import type { Desk } from './review/desk';

/** The long-lived parts of the main process. */
export interface Services {
  desk: Desk;
  autosaved: AutosaveStore;
  recent: RecentFiles;
  pool: WorkerPool;
  tasks: Tasks;
  dialogs: NativeDialogs;
  emit: Emit;
  samplesFolder: string;
}
