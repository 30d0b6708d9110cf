import { type ReactElement, useRef } from 'react';
import { MAX_NOTE_LENGTH } from '../../../electron/ipc/views';
import { useShortcuts } from '../../keys/shortcuts';
import { useTyping } from './use-typing';

interface Props {
  note: string;
  /** When the field is left, or goes away, with another text. */
  onCommit(note: string): unknown;
}

export function NoteField({ note, onCommit }: Props): ReactElement {
  const typing = useTyping(note, onCommit);
  const field = useRef<HTMLTextAreaElement>(null);
  const startWriting = (): void => {
    field.current?.focus();
    field.current?.setSelectionRange(typing.value.length, typing.value.length);
  };
  useShortcuts('Deciding', [{ keys: 'N', label: 'Write a note', run: startWriting }]);
  return (
    <textarea
      ref={field}
      aria-label="Note"
      placeholder="Add a note (N)"
      rows={typing.value ? 3 : 1}
      maxLength={MAX_NOTE_LENGTH}
      {...typing}
    />
  );
}
