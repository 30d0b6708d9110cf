import { basename } from 'node:path';
import { CancelledError, InputError } from '../../kernel/base/errors';
import { mapPair, otherSide, type Pair, type Side } from '../../kernel/base/pair';
import { isSessionFile } from '../../kernel/output/session/file';
import { MODEL_FILTER } from '../app/dialogs';
import type { FileOpener } from '../areas/context';
import type { Services } from '../services';
import type { Opener } from './opener';
import { inRevisionOrder } from './order';
import { SESSION_FILTER } from './saving';

const NOTHING_CHOSEN: Pair<string | null> = { before: null, after: null };

/** Decides what the user means by some files, however they came: by dialog, drop, menu or command line. */
export class Intake {
  readonly fileOpeners: FileOpener[] = [];
  private waiting = NOTHING_CHOSEN;

  constructor(
    private readonly services: Services,
    private readonly opener: Opener,
    private readonly onChange: () => void,
  ) {
    services.desk.listen({ opened: () => this.wait(NOTHING_CHOSEN) });
  }

  /** The name of the model that waits for its other side. */
  get chosen(): Pair<string | null> {
    return mapPair((side) => this.waiting[side] && basename(this.waiting[side]));
  }

  async choose(side?: Side): Promise<void> {
    const anything = {
      name: 'Models and sessions',
      extensions: [MODEL_FILTER, SESSION_FILTER].flatMap((f) => f.extensions),
    };
    const paths = await this.services.dialogs.openFiles(
      side
        ? { title: `Choose the ${side} revision` }
        : { title: 'Open two revisions, or a session', multiple: true, filters: [anything, SESSION_FILTER] },
    );
    if (paths.length > 0) await this.unordered(paths, side);
  }

  /** For files whose order says nothing, unless they were opened in that order before. */
  unordered(paths: string[], side?: Side): Promise<void> {
    return this.ordered(this.services.recent.has(paths) ? paths : inRevisionOrder(paths), side);
  }

  async ordered(paths: string[], side?: Side): Promise<void> {
    if (paths.length > 2) throw new InputError(`Give two revisions or one session, not ${paths.length} files.`);
    const { dialogs, emit, recent, samplesFolder } = this.services;
    const [first, second] = paths;
    if (!first.startsWith(samplesFolder)) dialogs.startBeside(first);
    const sessions = await Promise.all(paths.map(isSessionFile));
    if (second && sessions.includes(true))
      throw new InputError(`${basename(paths[sessions.indexOf(true)])} is a session, which opens by itself.`);
    const special = !second && !side && !sessions[0] && this.fileOpeners.find((opener) => opener.accepts(first));
    if (special) {
      await special.open(first);
      if (!first.startsWith(samplesFolder)) await recent.add([first]);
      return;
    }
    if (second) await this.opener.pair({ before: first, after: second });
    else if (sessions[0]) await this.opener.session(first);
    else await this.lone(first, side);
    emit('tab.show', 'matches');
  }

  private async lone(path: string, given?: Side): Promise<void> {
    // A file that is no model is refused now, and not once its partner has been found.
    await this.services.tasks.run(`Reading ${basename(path)}`, (task) =>
      this.services.pool.run('formatOf', path, task),
    );
    const { review } = this.services.desk;
    const side = given ?? (review ? await this.askSide(path) : this.waiting.before ? 'after' : 'before');
    const partner = review?.models[otherSide(side)] ?? this.waiting[otherSide(side)];
    if (partner) await this.opener.pair(mapPair((each) => (each === side ? path : partner)));
    else this.wait({ ...NOTHING_CHOSEN, [side]: path });
  }

  private async askSide(path: string): Promise<Side> {
    const answer = await this.services.dialogs.ask({
      message: `Which revision does ${basename(path)} replace?`,
      buttons: ['After', 'Before', 'Cancel'],
    });
    if (answer === 'Cancel') throw new CancelledError();
    return answer === 'After' ? 'after' : 'before';
  }

  private wait(waiting: Intake['waiting']): void {
    this.waiting = waiting;
    this.onChange();
  }
}
