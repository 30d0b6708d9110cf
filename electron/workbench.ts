/** Puts the main process together around one window. */
import { join } from 'node:path';
import { app, type BrowserWindow, clipboard, shell } from 'electron';
import { CancelledError, InputError, messageOf } from '../kernel/base/errors';
import { runtimeFile } from '../kernel/base/runtime';
import type { WorkerPool } from '../kernel/worker/pool';
import { version } from '../package.json';
import { NativeDialogs } from './app/dialogs';
import { setMenu } from './app/menu';
import { RecentFiles } from './app/recent';
import { readSamples, type SampleFiles } from './app/samples';
import { Tasks } from './app/tasks';
import { areaContext } from './area-context';
import type { UnsavedWork } from './areas/context';
import { areaHandlers } from './areas/handlers';
import { Slot } from './autosave/slot';
import { AutosaveStore } from './autosave/store';
import { askToSave } from './document/saving';
import type { Handlers } from './ipc/command';
import type { commands } from './ipc/contract';
import { emitterTo, serveCommands } from './ipc/server';
import type { StartView } from './ipc/views';
import { ChangeFeed } from './review/change-feed';
import { Desk } from './review/desk';
import { reviewHandlers } from './review/handlers';
import { Intake } from './review/intake';
import { describeAutosaved, Opener } from './review/opener';
import { mirrorDesk, publishReview } from './review/publish';
import { reviewAtQuit } from './review/saving';
import type { Services } from './services';

export class Workbench {
  private readonly services: Services;
  private readonly opener: Opener;
  private readonly intake: Intake;
  private readonly changes: ChangeFeed;
  private readonly unsavedWork: UnsavedWork[];
  private readonly handlers: Handlers<typeof commands>;
  private samples: SampleFiles[] = [];
  private markReady = (): void => {};
  /** Until the page listens, nothing can be shown, not even an error. */
  private readonly ready = new Promise<void>((resolve) => {
    this.markReady = resolve;
  });
  private handedIn: Promise<unknown> = this.ready;

  constructor(window: BrowserWindow, pool: WorkerPool) {
    const userData = app.getPath('userData');
    const emit = emitterTo(window.webContents);
    const startChanged = (): void => this.publishStart();
    const autosaved = new AutosaveStore(join(userData, 'autosave'), startChanged);
    const desk = new Desk(autosaved);
    this.services = {
      desk,
      autosaved,
      pool,
      emit,
      recent: new RecentFiles(new Slot(join(userData, 'recent'), console.error), startChanged),
      tasks: new Tasks((tasks) => emit('tasks.changed', tasks)),
      dialogs: new NativeDialogs(window),
      samplesFolder: runtimeFile('../samples'),
    };
    mirrorDesk(desk, window, emit);
    this.changes = new ChangeFeed(desk, emit);
    this.opener = new Opener(this.services);
    this.intake = new Intake(this.services, this.opener, startChanged);
    this.unsavedWork = [reviewAtQuit(this.services)];
    const context = areaContext(this.services, this.opener, this.intake, this.unsavedWork);
    this.handlers = {
      ...areaHandlers(context),
      ...reviewHandlers(this.services, context, this.opener),
      'app.ready': () => this.greet(),
      'app.idle': () => this.idle(),
      'app.copy': ({ text }) => clipboard.writeText(text),
      'task.cancel': ({ id }) => this.services.tasks.cancel(id),
      'open.dialog': ({ side }) => this.intake.choose(side),
      'open.paths': ({ paths, side }) => this.intake.unordered(paths, side),
      'open.sample': ({ id }) => this.openSample(id),
      'recovery.open': ({ id }) => this.opener.recover(id),
      'recovery.discard': ({ id }) => this.discard(id),
    };
    serveCommands(window.webContents, this.handlers);
  }

  /** Call it before the page is loaded. */
  async load(): Promise<void> {
    const { autosaved, dialogs, recent, samplesFolder } = this.services;
    [this.samples] = await Promise.all([readSamples(samplesFolder), autosaved.load(), recent.load()]);
    const [latest] = recent.entries;
    if (latest) dialogs.startBeside(latest.paths[0]);
    this.publishStart();
  }

  /** Files from the command line or the desktop. */
  openFiles(paths: string[]): void {
    if (paths.length > 0) this.handedIn = this.reporting(this.ready.then(() => this.intake.ordered(paths)));
  }

  /** Asks about unsaved work, and winds up unless the user stays. */
  async windUp(): Promise<boolean> {
    const { desk, dialogs, pool } = this.services;
    for (const work of this.unsavedWork)
      if (!(await this.reporting(askToSave(work, dialogs, 'quitting')))) return false;
    await Promise.all([desk.close(), pool.close(), this.changes.close()]);
    return true;
  }

  /** The system ends the process next, and waits for no question. Autosave holds whatever is unsaved. */
  endSession(): void {
    this.services.desk.markClosed();
  }

  /** For work that no command of the window waits for. Undefined when it fails. */
  async reporting<Result>(work: Promise<Result>): Promise<Result | undefined> {
    try {
      return await work;
    } catch (error) {
      if (error instanceof CancelledError) return undefined;
      if (!(error instanceof InputError)) console.error(error);
      await this.ready;
      this.services.emit('notice', { level: 'error', text: messageOf(error) });
      return undefined;
    }
  }

  /** Also after the page has crashed and been loaded again. */
  private greet(): { version: string; platform: string } {
    const { desk, emit, tasks } = this.services;
    this.publishStart();
    publishReview(desk, emit);
    emit('review.status', desk.status);
    this.changes.publish();
    tasks.publish();
    this.markReady();
    return { version, platform: process.platform };
  }

  private async idle(): Promise<void> {
    await this.handedIn;
    await this.services.tasks.idle();
    await this.changes.settled;
  }

  private async openSample(id: string): Promise<void> {
    const sample = this.samples.find((other) => other.id === id);
    if (!sample) throw new InputError('There is no such sample.');
    await (sample.tab ? this.handlers['assembly.sample']({ step: true }) : this.intake.ordered(sample.paths));
  }

  private async discard(id: string): Promise<void> {
    const { autosaved, dialogs } = this.services;
    const entry = autosaved.find(id);
    const answer = await dialogs.ask({
      message: `Discard the unsaved review of ${entry.names.before} → ${entry.names.after}?`,
      detail: `${describeAutosaved(entry)}. This cannot be undone.`,
      buttons: ['Discard', 'Cancel'],
    });
    if (answer === 'Discard') await autosaved.remove(id);
  }

  private publishStart(): void {
    const { autosaved, recent, desk, emit } = this.services;
    const start: StartView = {
      samples: this.samples,
      recent: recent.entries,
      recoverable: autosaved.entries.filter((entry) => entry.unsaved),
      chosen: this.intake.chosen,
    };
    emit('start.changed', start);
    setMenu({
      start,
      emit,
      hasReview: desk.review !== null,
      run: (command, input) => void this.reporting((async () => this.handlers[command](input as never))()),
      clearRecent: () => void recent.clear(),
      showLicences: () => void shell.openPath(runtimeFile('THIRD-PARTY-LICENSES.txt')),
    });
  }
}
