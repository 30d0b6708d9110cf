import { setTimeout as setTimeoutAsync } from 'node:timers/promises';
import { CancelledError } from '../../kernel/base/errors';
import type { Task } from '../areas/context';
import type { TaskView } from '../ipc/views';

/** Ms. Faster than this nobody can read a status bar. */
const PUBLISH_INTERVAL_MS = 80;

/** The long work that is going on. */
export class Tasks {
  private readonly running = new Map<number, { view: TaskView; controller: AbortController }>();
  private lastId = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly onChange: (tasks: TaskView[]) => void) {}

  async run<Result>(stage: string, work: (task: Task) => Promise<Result>): Promise<Result> {
    const id = ++this.lastId;
    const entry = { view: { id, stage } as TaskView, controller: new AbortController() };
    this.running.set(id, entry);
    this.publish();
    try {
      return await work({
        signal: entry.controller.signal,
        onProgress: (progress) => {
          entry.view = { ...progress, id };
          this.timer ??= setTimeout(() => this.publish(), PUBLISH_INTERVAL_MS);
        },
      });
    } finally {
      // One half of the work may have failed while the other still runs.
      entry.controller.abort();
      this.running.delete(id);
      this.publish();
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.controller.abort();
  }

  /** Cancels the task that was given this signal. */
  cancelBy(signal: AbortSignal): void {
    for (const { controller } of this.running.values()) if (controller.signal === signal) controller.abort();
  }

  async idle(): Promise<void> {
    while (this.running.size > 0) await setTimeoutAsync(PUBLISH_INTERVAL_MS);
  }

  publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.onChange([...this.running.values()].map((task) => task.view));
  }
}

export function stopIfCancelled({ signal }: Task): void {
  if (signal.aborted) throw new CancelledError();
}
