import { InputError } from '../../kernel/base/errors';
import { deltaOfStep, type Step } from '../../kernel/compare/review/history';
import type { Review, ReviewDelta } from '../../kernel/compare/review/types';
import { writeSession } from '../../kernel/output/session/file';
import type { Standing } from '../autosave/entry';
import type { AutosaveStore } from '../autosave/store';
import type { Origin } from '../document/document';
import { stampOf } from '../document/stamp';
import type { ReviewStatus } from '../ipc/views';
import { ReviewDocument } from './document';

export interface Provenance extends Pick<Origin, 'path' | 'stamp'> {
  /** The autosaved review that this one continues. */
  recovers?: string;
}

export interface DeskListener {
  /** Other models, or none, have taken the place of the review's. */
  opened?(review: Review | null): void;
  patched?(delta: ReviewDelta): void;
  statusChanged?(): void;
  /** A review has been put away with decisions that no session file holds. */
  shelved?(standing: Standing): void;
}

/** Holds the open review. Every change goes through here, to the autosave journal first and to the listeners after. */
export class Desk {
  /** Another number whenever the models change. */
  reviewId = 0;
  private open: ReviewDocument | null = null;
  private readonly listeners: DeskListener[] = [];

  constructor(private readonly store: AutosaveStore) {}

  get review(): Review | null {
    return this.open?.state ?? null;
  }

  get status(): ReviewStatus {
    if (!this.open) return { undo: null, redo: null, sessionPath: null, unsaved: false, autosaveError: null };
    const { path, ...status } = this.open.status;
    return { ...status, sessionPath: path, autosaveError: this.open.journal.error };
  }

  listen(listener: DeskListener): void {
    this.listeners.push(listener);
  }

  document(reviewId = this.reviewId): ReviewDocument {
    if (!this.open) throw new InputError('Open two revisions first.');
    if (reviewId !== this.reviewId) throw new InputError('That review is no longer the open one.');
    return this.open;
  }

  require(reviewId = this.reviewId): Review {
    return this.document(reviewId).state;
  }

  /** `confirm` has the last word, once the review is autosaved and before the open one is given up; it may throw. */
  async show(review: Review, { recovers, ...file }: Provenance, confirm: () => Promise<void>): Promise<void> {
    const origin = { ...file, unsaved: recovers !== undefined };
    const next = new ReviewDocument(review, origin, this.store.root, () => this.tellStatus());
    const { journal } = next;
    try {
      await journal.flush();
      await confirm();
    } catch (error) {
      await journal.stop();
      await this.store.remove(journal.id);
      throw error;
    }
    await this.replace(next);
    if (recovers && !journal.error) await this.store.remove(recovers);
  }

  close(): Promise<void> {
    return this.replace(null);
  }

  /** For when the system is about to end the process, and will not wait for `close`. */
  markClosed(): void {
    this.open?.markClosed();
  }

  take(step: Step): void {
    const delta = deltaOfStep(this.require(), step);
    if (!delta) return;
    // The journal is written synchronously, so there is nothing to wait for.
    void this.document().take(step);
    if (delta.swap) this.announce();
    else this.tell((to) => to.patched?.(delta));
    this.tellStatus();
  }

  async save(reviewId: number, path: string): Promise<void> {
    await this.document(reviewId).save(path, (review) => writeSession(path, review).then(() => stampOf(path)));
    this.tellStatus();
  }

  private async replace(next: ReviewDocument | null): Promise<void> {
    const former = this.open;
    this.open = next;
    this.announce();
    this.tellStatus();
    if (!former) return;
    const { standing, journal } = former;
    former.markClosed();
    await journal.flush();
    await journal.stop();
    await this.store.add(journal.id);
    if (standing.unsaved && !journal.error) this.tell((to) => to.shelved?.(standing));
  }

  private announce(): void {
    this.reviewId++;
    this.tell((to) => to.opened?.(this.review));
  }

  private tellStatus(): void {
    this.tell((to) => to.statusChanged?.());
  }

  private tell(call: (listener: DeskListener) => void): void {
    this.listeners.forEach(call);
  }
}
