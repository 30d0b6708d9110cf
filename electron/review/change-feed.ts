import { CancelledError, messageOf } from '../../kernel/base/errors';
import { mapPair } from '../../kernel/base/pair';
import type { Change } from '../../kernel/compare/changes/summary';
import { recognitionOf } from '../../kernel/compare/recognition/recognise';
import { pack, prepacked } from '../../kernel/compare/review/packing';
import type { Review, ReviewDelta } from '../../kernel/compare/review/types';
import type { FollowedReview } from '../../kernel/worker/jobs/session';
import type { Emit } from '../ipc/contract';
import { summaryDelta } from '../ipc/summary-delta';
import { processPool } from '../jobs/pool';
import type { Desk } from './desk';

function packFollowed({ models, matching, decisions, align, choices }: Review): Uint8Array {
  const breps = mapPair((side) => prepacked(models[side].brep));
  const recognitions = mapPair((side) => prepacked(recognitionOf(models[side].brep)));
  return pack({
    breps,
    recognitions,
    matching: prepacked(matching),
    decisions,
    align,
    choices,
  } satisfies FollowedReview);
}

/** Summarises the changes after each step, in a worker of its own so that no decision waits for it. */
export class ChangeFeed {
  /** Resolves when the summary that is being made has been sent. */
  settled: Promise<void> = Promise.resolve();
  private readonly pool = processPool({ size: 1 });
  /** What the worker has yet to be told: some deltas, or everything. */
  private news: ReviewDelta[] | 'all' = [];
  private latest: Change[] = [];

  constructor(
    private readonly desk: Desk,
    private readonly emit: Emit,
  ) {
    desk.listen({
      opened: () => {
        this.latest = [];
        this.queue('all');
      },
      patched: (delta) => this.queue(this.news === 'all' ? 'all' : [...this.news, delta]),
    });
  }

  /** The whole summary, for a window that holds none. */
  publish(): void {
    this.emit('review.changes', summaryDelta([], this.latest));
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private get upToDate(): boolean {
    return this.news !== 'all' && this.news.length === 0;
  }

  private queue(news: ChangeFeed['news']): void {
    this.news = news;
    this.settled = this.settled.then(() => this.refresh());
  }

  private async refresh(): Promise<void> {
    const { news } = this;
    const { review } = this.desk;
    if (this.upToDate || !review) return;
    this.news = [];
    try {
      const input = news === 'all' ? { review: packFollowed(review), deltas: [] } : { deltas: news };
      const changes = await this.pool.run('summariseReview', input);
      if (!changes) this.queue('all');
      else if (this.upToDate) {
        this.emit('review.changes', summaryDelta(this.latest, changes));
        this.latest = changes;
      }
    } catch (error) {
      if (error instanceof CancelledError) return;
      this.news = 'all';
      this.emit('notice', { level: 'warning', text: `The summary of changes could not be made: ${messageOf(error)}` });
    }
  }
}
