import { type ReactElement, useEffect, useRef, useState } from 'react';
import { MAX_NOTE_LENGTH } from '../../../electron/ipc/views';
import { useShortcuts } from '../../keys/shortcuts';

interface Props {
  note: string;
  /** When the field is left, or goes away, with another text. */
  onCommit(note: string): void;
}

export function NoteField({ note, onCommit }: Props): ReactElement {
  const [text, setText] = useState(note);
  const field = useRef<HTMLTextAreaElement>(null);
  const pending = useRef<(() => void) | null>(null);
  const flush = useRef((): void => {
    pending.current?.();
    pending.current = null;
  }).current;
  useEffect(() => setText(note), [note]);
  useEffect(() => flush, [flush]);
  const startWriting = (): void => {
    field.current?.focus();
    field.current?.setSelectionRange(text.length, text.length);
  };
  useShortcuts('Deciding', [{ keys: 'N', label: 'Write a note', run: startWriting }]);
  return (
    <textarea
      ref={field}
      aria-label="Note"
      placeholder="Add a note (N)"
      rows={text ? 3 : 1}
      maxLength={MAX_NOTE_LENGTH}
      value={text}
      onChange={({ target: { value } }) => {
        setText(value);
        pending.current = value.trim() === note ? null : () => onCommit(value.trim());
      }}
      onBlur={flush}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
        event.preventDefault();
        event.currentTarget.blur();
      }}
    />
  );
}
