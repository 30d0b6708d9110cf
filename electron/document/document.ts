/** What the review, a macro and an assembly have in common once they are open: undo, autosave and a file. */
import type { UndoStacks } from '../../kernel/base/undo';
import type { Stamp } from './stamp';

/** A document's state holds its undo history, and is never changed in place. A label completes "Undo …". */
export type Undoable = UndoStacks<{ label: string }>;

/** Where a document comes from. */
export interface Origin {
  /** The file that Save writes to. */
  path?: string | null;
  stamp?: Stamp;
  /** Whether it differs from that file from the start, as a recovered one does. */
  unsaved?: boolean;
}

export interface DocumentStatus {
  /** The label of the edit that undo, or redo, would take. */
  undo: string | null;
  redo: string | null;
  path: string | null;
  unsaved: boolean;
}

export abstract class OpenDocument<State extends Undoable, Step> {
  path: string | null;
  stamp: Stamp;
  /** The newest edit that the file holds; `unknown` when the file holds no state of this history. */
  private savedEdit: object | undefined | 'unknown';

  constructor(
    public state: State,
    { path = null, stamp = null, unsaved = false }: Origin,
  ) {
    this.path = path;
    this.stamp = stamp;
    this.savedEdit = unsaved ? 'unknown' : state.undo.at(-1);
  }

  protected abstract stateAfter(step: Step): State;

  /** Called with each step, and without one after saving. Resolves when autosave has done what it can. */
  protected abstract autosave(step?: Step): Promise<void>;

  /** Undoing back to what was saved makes it saved again. */
  get unsaved(): boolean {
    return this.state.undo.at(-1) !== this.savedEdit;
  }

  get status(): DocumentStatus {
    const { undo, redo } = this.state;
    return {
      undo: undo.at(-1)?.label ?? null,
      redo: redo.at(-1)?.label ?? null,
      path: this.path,
      unsaved: this.unsaved,
    };
  }

  /** The state changes at once. Show it when the promise resolves, and a crash cannot lose what the user has seen. */
  take(step: Step): Promise<void> {
    this.state = this.stateAfter(step);
    return this.autosave(step);
  }

  /** `write` gives the stamp of what it wrote. Edits made meanwhile stay unsaved. */
  async save(path: string, write: (state: State) => Promise<Stamp>): Promise<void> {
    const { state } = this;
    this.stamp = await write(state);
    this.path = path;
    this.savedEdit = state.undo.at(-1);
    await this.autosave();
  }
}
