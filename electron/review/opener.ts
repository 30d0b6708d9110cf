import { basename } from 'node:path';
import { CancelledError } from '../../kernel/base/errors';
import { type Pair, SIDES } from '../../kernel/base/pair';
import { counted } from '../../kernel/base/wording';
import { type Choices, matchSettingsOf } from '../../kernel/compare/review/choices';
import { startReview } from '../../kernel/compare/review/history';
import type { Review } from '../../kernel/compare/review/types';
import type { Model } from '../../kernel/model/brep/model';
import { DamagedSessionError } from '../../kernel/output/session/container';
import { modifiedAt } from '../../kernel/output/session/file';
import { stopIfCancelled } from '../app/tasks';
import type { Task } from '../areas/context';
import type { Autosaved } from '../autosave/store';
import type { Services } from '../services';
import type { Provenance } from './desk';
import { loadPair, matchModels } from './loading';
import { recogniseModels } from './recognition';
import { confirmLeaving } from './saving';
import { readSessionAside } from './session-reading';

export function describeAutosaved({ decisions, time }: Autosaved): string {
  const when = new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${counted(decisions, 'decision')}, ${when}`;
}

/** Brings reviews to the desk. The open review stays as it is until its successor is whole. */
export class Opener {
  private latest?: Task;

  constructor(private readonly services: Services) {}

  /** A newer opening cancels an older one, so the last thing asked for is what the user gets. */
  run(stage: string, work: (task: Task) => Promise<void>): Promise<void> {
    const { tasks } = this.services;
    if (this.latest) tasks.cancelBy(this.latest.signal);
    return tasks.run(stage, (task) => {
      this.latest = task;
      return work(task);
    });
  }

  /** Each side is a path, or a model that is loaded already. */
  pair(inputs: Pair<string | Model>): Promise<void> {
    const { pool, autosaved, recent, samplesFolder } = this.services;
    return this.run('Opening the models', async (task) => {
      const models = await loadPair(pool, inputs, task);
      const earlier = autosaved.entries.find(
        ({ unsaved, hashes }) => unsaved && SIDES.every((side) => hashes[side] === models[side].source.sha256),
      );
      if (earlier && (await this.wantsBack(earlier, 'these two files', 'Start Afresh')))
        await this.restore(earlier, task);
      else await this.models(models, task);
      const paths = SIDES.flatMap((side) => models[side].source.path ?? []);
      if (paths.length === 2 && !paths.every((path) => path.startsWith(samplesFolder))) await recent.add(paths);
    });
  }

  async models(models: Pair<Model>, task: Task, chosen: Partial<Choices> = {}): Promise<void> {
    const matching = await matchModels(this.services.pool, models, task, matchSettingsOf(chosen));
    await this.show(startReview(models, matching, true, chosen), {}, task);
  }

  session(path: string): Promise<void> {
    const { autosaved, pool, recent } = this.services;
    return this.run(`Opening ${basename(path)}`, async (task) => {
      const copy = autosaved.entries.find((entry) => entry.sessionPath === path);
      const sessionStamp = modifiedAt(path);
      try {
        const review = await readSessionAside(pool, path, task);
        if (copy?.unsaved && (await this.wantsBack(copy, basename(path), 'Open as Saved')))
          await this.restore(copy, task);
        else await this.show(review, { path, stamp: sessionStamp }, task);
      } catch (error) {
        if (!(error instanceof DamagedSessionError && copy)) throw error;
        await this.offerCopy({ ...copy, sessionStamp }, error.message, task);
      }
      await recent.add([path]);
    });
  }

  recover(id: string): Promise<void> {
    return this.run('Opening the autosaved review', (task) => this.restore(this.services.autosaved.find(id), task));
  }

  private async wantsBack(entry: Autosaved, subject: string, otherwise: string): Promise<boolean> {
    const answer = await this.services.dialogs.ask({
      message: `Recover your unsaved review of ${subject}?`,
      detail: `${entry.crashed ? 'Namesake did not close properly. ' : ''}It was autosaved (${describeAutosaved(entry)}).`,
      buttons: ['Recover', otherwise],
    });
    return answer === 'Recover';
  }

  private async offerCopy(copy: Autosaved, problem: string, task: Task): Promise<void> {
    const answer = await this.services.dialogs.ask({
      message: problem,
      detail: `Namesake has its own copy (${describeAutosaved(copy)}). Recover it, then save to mend the file.`,
      buttons: ['Recover', 'Cancel'],
    });
    if (answer === 'Cancel') throw new CancelledError();
    await this.restore(copy, task);
  }

  private async restore({ id, sessionPath, sessionStamp }: Autosaved, task: Task): Promise<void> {
    const { autosaved, pool } = this.services;
    const review = await autosaved.restore(id, (base) => readSessionAside(pool, base, task));
    await this.show(review, { path: sessionPath, stamp: sessionStamp, recovers: id }, task);
  }

  private async show(review: Review, provenance: Provenance, task: Task): Promise<void> {
    const { desk } = this.services;
    stopIfCancelled(task);
    task.onProgress({ stage: 'Recognising features' });
    await recogniseModels(this.services, review, task);
    task.onProgress({ stage: 'Preparing the review' });
    await desk.show(review, provenance, async () => {
      stopIfCancelled(task);
      await confirmLeaving(this.services);
    });
  }
}
