import { InputError } from '../../kernel/base/errors';
import { mapPair } from '../../kernel/base/pair';
import { deltaOfStep, type Step, takeStep } from '../../kernel/compare/review/history';
import type { Review, ReviewDelta } from '../../kernel/compare/review/types';
import { modifiedAt, writeSession } from '../../kernel/output/session/file';
import type { Standing } from '../autosave/entry';
import type { AutosaveStore } from '../autosave/store';
import { AutosaveWriter } from '../autosave/writer';
import type { ReviewStatus } from '../ipc/views';

export interface Provenance {
  sessionPath?: string | null;
  /** The `modifiedAt` of the session file when it was last read or written. */
  sessionStamp?: number | null;
  /** The autosaved review that this one continues. */
  recovers?: string;
}

export interface DeskListener {
  /** Other models, or none, have taken the place of the review's. */
  opened?(review: Review | null): void;
  patched?(patch: ReviewDelta): void;
  statusChanged?(): void;
  /** A review has been put away with decisions that no session file holds. */
  shelved?(standing: Standing): void;
}

interface OpenReview {
  review: Review;
  sessionPath: string | null;
  sessionStamp: number | null;
  /** The newest step that the session file holds; `unknown` when that cannot be told. */
  savedStep: ReviewDelta | undefined | 'unknown';
  autosave: AutosaveWriter;
}

const isUnsaved = ({ review, savedStep }: OpenReview): boolean => review.undo.at(-1) !== savedStep;

function standingOf(open: OpenReview): Standing {
  const { models, decisions } = open.review;
  return {
    names: mapPair((side) => models[side].source.name),
    hashes: mapPair((side) => models[side].source.sha256),
    sessionPath: open.sessionPath,
    sessionStamp: open.sessionStamp,
    decisions: decisions.size,
    unsaved: isUnsaved(open),
    time: new Date().toISOString(),
  };
}

/** Holds the open review. Every change goes through here, to the autosave journal first and to the listeners after. */
export class Desk {
  /** Another number whenever the models change. */
  reviewId = 0;
  private open: OpenReview | null = null;
  private readonly listeners: DeskListener[] = [];

  constructor(private readonly store: AutosaveStore) {}

  get review(): Review | null {
    return this.open?.review ?? null;
  }

  get status(): ReviewStatus {
    const { open } = this;
    return {
      undo: open?.review.undo.at(-1)?.label ?? null,
      redo: open?.review.redo.at(-1)?.label ?? null,
      sessionPath: open?.sessionPath ?? null,
      unsaved: open !== null && isUnsaved(open),
      autosaveError: open?.autosave.error ?? null,
    };
  }

  listen(listener: DeskListener): void {
    this.listeners.push(listener);
  }

  require(reviewId = this.reviewId): Review {
    if (!this.open) throw new InputError('Open two revisions first.');
    if (reviewId !== this.reviewId) throw new InputError('That review is no longer the open one.');
    return this.open.review;
  }

  /** `confirm` has the last word, once the review is autosaved and before the open one is given up; it may throw. */
  async show(
    review: Review,
    { sessionPath = null, sessionStamp = null, recovers }: Provenance,
    confirm: () => Promise<void>,
  ): Promise<void> {
    const autosave = new AutosaveWriter(this.store.root, review, () => this.tell((to) => to.statusChanged?.()));
    const savedStep = recovers ? 'unknown' : review.undo.at(-1);
    const next: OpenReview = { review, sessionPath, sessionStamp, autosave, savedStep };
    autosave.append({ standing: standingOf(next) });
    try {
      await autosave.flush();
      await confirm();
    } catch (error) {
      await autosave.stop();
      await this.store.remove(autosave.id);
      throw error;
    }
    await this.replace(next);
    if (recovers && !autosave.error) await this.store.remove(recovers);
  }

  close(): Promise<void> {
    return this.replace(null);
  }

  take(step: Step): void {
    const patch = deltaOfStep(this.require(), step);
    if (!this.open || !patch) return;
    this.open.review = takeStep(this.open.review, step);
    this.open.autosave.append({ step, standing: standingOf(this.open) });
    if (patch.swap) this.announce();
    else this.tell((to) => to.patched?.(patch));
    this.tell((to) => to.statusChanged?.());
  }

  /** Whether someone else has written the session file since we did. */
  get sessionChangedOnDisk(): boolean {
    const stamp = this.open?.sessionPath ? modifiedAt(this.open.sessionPath) : null;
    return stamp !== null && stamp !== this.open?.sessionStamp;
  }

  /** Decisions made while it writes stay unsaved. */
  async save(reviewId: number, path: string): Promise<void> {
    const review = this.require(reviewId);
    const open = this.open as OpenReview;
    await writeSession(path, review);
    if (open !== this.open) return;
    open.sessionPath = path;
    open.sessionStamp = modifiedAt(path);
    open.savedStep = review.undo.at(-1);
    open.autosave.append({ standing: standingOf(open) });
    this.tell((to) => to.statusChanged?.());
  }

  private async replace(next: OpenReview | null): Promise<void> {
    const former = this.open;
    this.open = next;
    this.announce();
    this.tell((to) => to.statusChanged?.());
    if (!former) return;
    const standing = standingOf(former);
    former.autosave.append({ standing, closed: true });
    await former.autosave.flush();
    await former.autosave.stop();
    await this.store.add(former.autosave.id);
    if (standing.unsaved && !former.autosave.error) this.tell((to) => to.shelved?.(standing));
  }

  private announce(): void {
    this.reviewId++;
    this.tell((to) => to.opened?.(this.review));
  }

  private tell(call: (listener: DeskListener) => void): void {
    this.listeners.forEach(call);
  }
}
