/** The summary as the reviewer has edited it. It is computed again after each decision, so edits are laid over it. */
import type { LineEdit } from './choices';

interface Computed {
  id: string;
  text: string;
}

export interface EditedLine<Line extends Computed> {
  text: string;
  /** Null for a line that is the reviewer's alone. */
  change: Line | null;
  /** What to send back, altered, to edit this line. */
  edit: LineEdit;
  /** The line that it reworded has since gone or says something else, so it may no longer be true. */
  outdated: boolean;
}

const keyOf = ({ id, text }: Computed): string => `${id} ${text}`;

/**
 * An edit holds only while its line says what the reviewer saw, so it never hides a claim that they have not read.
 * After that a rewording stands as a line of its own, marked outdated, and a strike waits for the line to come back.
 */
export function editedSummary<Line extends Computed>(
  changes: readonly Line[],
  edits: readonly LineEdit[],
): EditedLine<Line>[] {
  const loose = new Set(edits);
  const keys = new Set(edits.map(({ key }) => key));
  const freeKey = (key: string): string => (keys.has(key) ? freeKey(`${key}'`) : key);
  const claim = (fits: (edit: LineEdit) => boolean): LineEdit | undefined => {
    const edit = [...loose].find(fits);
    if (edit) loose.delete(edit);
    return edit;
  };
  const exact = changes.map((change) =>
    claim(({ key, original }) => key.startsWith(keyOf(change)) && original === change.text),
  );
  const computed = changes.map((change, at): EditedLine<Line> => {
    const untouched = { key: freeKey(keyOf(change)), original: change.text, text: null, struck: false };
    // A line's id may change while its words stay. A bare strike does not follow it, or it could hide another that reads alike.
    const edit = exact[at] ?? claim(({ original, text }) => text !== null && original === change.text) ?? untouched;
    return { text: edit.text ?? change.text, change, edit, outdated: false };
  });
  const own = [...loose].flatMap((edit) =>
    edit.text === null ? [] : [{ text: edit.text, change: null, edit, outdated: edit.original !== null }],
  );
  return [...computed, ...own];
}
