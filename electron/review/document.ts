import { mapPair } from '../../kernel/base/pair';
import { decisionCount, type Step, takeStep } from '../../kernel/compare/review/history';
import type { Review } from '../../kernel/compare/review/types';
import type { Standing } from '../autosave/entry';
import { JournalWriter } from '../autosave/writer';
import { OpenDocument, type Origin } from '../document/document';

export class ReviewDocument extends OpenDocument<Review, Step> {
  readonly journal: JournalWriter;

  /** `root` is the folder of all autosaved reviews. Nothing is written until the journal is flushed. */
  constructor(review: Review, origin: Origin, root: string, onAutosaveErrorChanged: () => void) {
    super(review, origin);
    this.journal = new JournalWriter(root, review, onAutosaveErrorChanged);
    this.journal.append({ standing: this.standing });
  }

  get standing(): Standing {
    const { models } = this.state;
    return {
      names: mapPair((side) => models[side].source.name),
      hashes: mapPair((side) => models[side].source.sha256),
      sessionPath: this.path,
      sessionStamp: typeof this.stamp === 'number' ? this.stamp : null,
      decisions: decisionCount(this.state),
      unsaved: this.unsaved,
      time: new Date().toISOString(),
    };
  }

  /** Notes at once that the review was left in good order, so that the next start reports no crash. */
  markClosed(): void {
    this.journal.append({ standing: this.standing, closed: true });
  }

  protected stateAfter(step: Step): Review {
    return takeStep(this.state, step);
  }

  protected async autosave(step?: Step): Promise<void> {
    this.journal.append({ step, standing: this.standing });
  }
}
