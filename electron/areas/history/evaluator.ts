import { CancelledError, messageOf } from '../../../kernel/base/errors';
import type { ModelSource } from '../../../kernel/files/types';
import { mayNeedPins, type Pins, withPins } from '../../../kernel/history/macro/pins';
import type { Macro } from '../../../kernel/history/macro/types';
import type { Evaluation } from '../../../kernel/history/macro/views';
import type { Model } from '../../../kernel/model/brep/model';
import type { AreaContext, Task } from '../context';
import type { HistoryScene } from './contract';
import type { HistoryDesk, Work } from './desk';

/** Keeps the replay, and the review of pre-edit against post-edit, in step with the desk. */
export class Evaluator {
  /** The post-edit model that was last handed to the review. */
  published: Model | null = null;
  private scene: HistoryScene | null = null;
  private running: Promise<void> | null = null;
  private outdated = false;
  private readonly pins = new WeakMap<ModelSource, Pins>();

  constructor(
    private readonly context: AreaContext,
    private readonly desk: HistoryDesk,
  ) {}

  /** Edits that come while it works are evaluated together afterwards. */
  refresh(): Promise<void> {
    this.outdated = true;
    this.running ??= this.catchUp().finally(() => {
      this.running = null;
    });
    return this.running;
  }

  async evaluate(source: ModelSource, rollback: number | null, task: Task): Promise<Evaluation> {
    const options = { ...task, affinity: 'history' };
    const evaluation = await this.context.pool.run('evaluateMacro', { source, rollback }, options);
    this.pins.set(source, evaluation.pins);
    return evaluation;
  }

  /** Waits for a first replay, where an edit could not be pinned without one. */
  async prepareEdit(): Promise<void> {
    const { versions, current } = this.desk.require();
    if (!versions.some(({ source }) => this.pins.has(source)) && mayNeedPins(current.macro)) await this.refresh();
  }

  /** The edit of the open macro, with what the latest replays found of the pieces that its numbers mean. */
  pinned(edited: Macro): Macro {
    const replayed = this.desk.require().versions.findLast(({ source }) => this.pins.has(source));
    const pins = replayed && this.pins.get(replayed.source);
    return pins ? withPins(edited, replayed.macro, pins) : edited;
  }

  private async catchUp(): Promise<void> {
    while (this.outdated && this.desk.work) {
      const { work } = this.desk;
      this.outdated = false;
      try {
        await this.context.task(`Replaying ${work.file.name}`, (task) => this.update(work, task));
      } catch (error) {
        const stale = error instanceof CancelledError ? 'The replay was cancelled.' : messageOf(error);
        const nothing = { key: work.key, results: [], model: null, rebuiltFrom: null, rollback: null };
        this.show({ ...(this.scene?.key === work.key ? this.scene : nothing), stale });
      }
    }
  }

  private async update(work: Work, task: Task): Promise<void> {
    const [{ source }, { key, rollback, versions }] = [this.desk.current, work];
    const isOriginal = versions.length === 1;
    if (!isOriginal && work.baseline === undefined)
      work.baseline = (await this.evaluate(versions[0].source, null, task)).model;
    const { model, pins: _, ...evaluation } = await this.evaluate(source, rollback, task);
    if (isOriginal && rollback === null) work.baseline ??= model;
    if (this.desk.work !== work) return;
    const shown = model?.mesh ? { brep: model.brep, mesh: model.mesh, sha256: source.sha256 } : null;
    const reviewed = this.context.review()?.models.after;
    // Undoing the last edit must take it out of the review too.
    const wanted = !isOriginal || (reviewed !== undefined && reviewed === this.published);
    if (wanted && work.baseline && !this.outdated && reviewed?.source.sha256 !== source.sha256) {
      const after = rollback === null ? model : (await this.evaluate(source, null, task)).model;
      if (after) {
        this.published = after;
        await this.context.openReview({ before: work.baseline, after }, task);
      }
    }
    this.show({ ...evaluation, key, rollback, model: shown, stale: null });
  }

  private show(scene: HistoryScene): void {
    this.scene = scene;
    this.context.emit('history.evaluated', scene);
  }
}
