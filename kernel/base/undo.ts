export interface UndoStacks<Edit> {
  /** Oldest first. */
  undo: readonly Edit[];
  /** The next to redo is last. */
  redo: readonly Edit[];
}

/** A new edit ends what could be redone. */
export const stacksAfterEdit = <Edit>({ undo }: UndoStacks<Edit>, edit: Edit): UndoStacks<Edit> => ({
  undo: [...undo, edit],
  redo: [],
});

/** Moves the newest edit from the stack `from` to the other. */
export function stacksAfter<Edit>({ undo, redo }: UndoStacks<Edit>, from: 'undo' | 'redo'): UndoStacks<Edit> {
  return from === 'undo'
    ? { undo: undo.slice(0, -1), redo: [...redo, ...undo.slice(-1)] }
    : { undo: [...undo, ...redo.slice(-1)], redo: redo.slice(0, -1) };
}
