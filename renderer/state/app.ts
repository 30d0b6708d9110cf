/** The window's copy of what the main process tells it, and what the shell shows. */
import { create } from 'zustand';
import { invoke, subscribe } from '../../electron/ipc/client';
import type { CommandName, CommandOutput } from '../../electron/ipc/contract';
import { applySummaryDelta } from '../../electron/ipc/summary-delta';
import type { Notice, ReviewStatus, ReviewView, StartView, TabName, TaskView } from '../../electron/ipc/views';
import { CancelledError, messageOf } from '../../kernel/base/errors';
import type { Change } from '../../kernel/compare/changes/summary';
import { rememberRecognition } from '../../kernel/compare/recognition/recognise';
import { applyReviewDelta } from '../../kernel/compare/review/delta';
import type { ReviewDelta } from '../../kernel/compare/review/types';

export interface AppState {
  version: string;
  review: ReviewView | null;
  /** What led from the last state of the review to this one; null when it was opened. */
  patch: ReviewDelta | null;
  status: ReviewStatus | null;
  /** Null until the summary of the open review has arrived. */
  changes: Change[] | null;
  start: StartView | null;
  tasks: TaskView[];
  notices: Notice[];
  tab: TabName;
  dialog: 'export' | 'help' | null;
}

export const useApp = create<AppState>(() => ({
  version: '',
  review: null,
  patch: null,
  status: null,
  changes: null,
  start: null,
  tasks: [],
  notices: [],
  tab: 'matches',
  dialog: null,
}));

export const showTab = (tab: TabName): void => useApp.setState({ tab });
export const showDialog = (dialog: AppState['dialog']): void => useApp.setState({ dialog });

/** Long enough to read a sentence twice. Warnings and errors stay until they are dismissed. */
const INFO_MS = 6000;

export function dismiss(notice: Notice): void {
  useApp.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function notify(notice: Notice): void {
  useApp.setState(({ notices }) => ({ notices: [...notices.filter(({ text }) => text !== notice.text), notice] }));
  if (notice.level === 'info') setTimeout(() => dismiss(notice), INFO_MS);
}

/** Like `invoke`, but it never rejects: it shows the error, if it is no cancellation, and resolves to null. */
export async function send<Name extends CommandName>(
  ...request: Parameters<typeof invoke<Name>>
): Promise<{ value: CommandOutput<Name> } | null> {
  try {
    return { value: await invoke<Name>(...request) };
  } catch (error) {
    if (!(error instanceof CancelledError)) notify({ level: 'error', text: messageOf(error) });
    return null;
  }
}

/** Messages go when another document starts to open, or they would seem to be about it. */
function showTasks(tasks: TaskView[]): void {
  const known = useApp.getState().tasks.map(({ id }) => id);
  const opens = tasks.some(({ id, stage }) => !known.includes(id) && stage.startsWith('Opening'));
  useApp.setState({ tasks, ...(opens && { notices: [] }) });
}

export async function connect(): Promise<void> {
  const set = useApp.setState;
  subscribe('review.opened', (review) => {
    for (const { brep, recognition } of review ? Object.values(review.models) : [])
      rememberRecognition(brep, recognition);
    set({ review, patch: null, changes: null });
  });
  subscribe('review.patched', (patch) =>
    set(({ review }) => ({ review: review && applyReviewDelta(review, patch), patch })),
  );
  subscribe('review.status', (status) => set({ status }));
  subscribe('review.changes', (delta) => set(({ changes }) => ({ changes: applySummaryDelta(changes ?? [], delta) })));
  subscribe('start.changed', (start) => set({ start }));
  subscribe('tasks.changed', showTasks);
  subscribe('tab.show', showTab);
  subscribe('notice', notify);
  set({ version: (await send('app.ready'))?.value.version ?? '' });
}
