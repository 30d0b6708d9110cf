/** For documents so small that each edit keeps a whole version, and autosave keeps the latest: macros and assemblies. */
import { InputError } from '../../kernel/base/errors';
import { stacksAfter, stacksAfterEdit, type UndoStacks } from '../../kernel/base/undo';
import type { Slot } from '../autosave/slot';
import { OpenDocument, type Origin } from './document';

interface Labelled {
  /** Completes "Undo …". */
  label: string;
}

export interface Versions<Version> extends UndoStacks<Version> {
  /** As it was opened. */
  first: Version;
}

type Step<Version> = { type: 'do'; version: Version } | { type: 'undo' | 'redo' };

export const latestOf = <Version>({ first, undo }: Versions<Version>): Version => undo.at(-1) ?? first;

export class VersionedDocument<Version extends Labelled> extends OpenDocument<Versions<Version>, Step<Version>> {
  /** Another number for each document that a desk opens. */
  key = 0;
  /** Set by the desk that has it open. */
  onChange = async (): Promise<void> => {};

  constructor(first: Version, origin: Origin) {
    super({ first, undo: [], redo: [] }, origin);
  }

  get current(): Version {
    return latestOf(this.state);
  }

  /** From the version that was opened to the present one. */
  get versions(): Version[] {
    return [this.state.first, ...this.state.undo];
  }

  protected stateAfter(step: Step<Version>): Versions<Version> {
    const { state } = this;
    return { ...state, ...(step.type === 'do' ? stacksAfterEdit(state, step.version) : stacksAfter(state, step.type)) };
  }

  protected autosave(): Promise<void> {
    return this.onChange();
  }
}

/** Holds one open document. A change is on disk before the window is told of it. */
export abstract class VersionedDesk<Work extends VersionedDocument<Labelled>> {
  work: Work | null = null;
  private openings = 0;

  /** `noun` is what the user calls the document: "macro". */
  constructor(
    private readonly noun: string,
    protected readonly slot: Slot,
  ) {}

  /** What recovers the document after a crash. It takes what `pack` takes. */
  protected abstract snapshotOf(work: Work): unknown;

  protected abstract publish(): void;

  require(): Work {
    if (!this.work) throw new InputError(`No ${this.noun} is open.`);
    return this.work;
  }

  get unsaved(): boolean {
    return this.work?.unsaved ?? false;
  }

  undo(): Promise<void> {
    return this.require().take({ type: 'undo' });
  }

  redo(): Promise<void> {
    return this.require().take({ type: 'redo' });
  }

  /** Unsaved edits are lost, so ask first. */
  close(): Promise<void> {
    return this.show(null);
  }

  protected show(work: Work | null): Promise<void> {
    this.work = work && Object.assign(work, { key: ++this.openings, onChange: () => this.changed() });
    return this.changed();
  }

  private async changed(): Promise<void> {
    await (this.work?.unsaved ? this.slot.write(this.snapshotOf(this.work)) : this.slot.clear());
    this.publish();
  }
}
