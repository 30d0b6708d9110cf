import { type ChangeEvent, type KeyboardEvent, useEffect, useRef, useState } from 'react';

type Field = HTMLInputElement | HTMLTextAreaElement;

export interface Typing {
  value: string;
  onChange(event: ChangeEvent<Field>): void;
  onBlur(): void;
  onKeyDown(event: KeyboardEvent<Field>): void;
}

/**
 * The props of a field that shows a stored text, and commits another when it is left or goes away, so that nothing
 * typed is lost. Enter leaves it. Once a promised commit has settled, it shows whatever is stored by then.
 */
export function useTyping(stored: string, commit: (text: string) => unknown): Typing {
  const [typed, setTyped] = useState<string | null>(null);
  const pending = useRef<(() => void) | null>(null);
  const flush = useRef((): void => {
    const run = pending.current;
    pending.current = null;
    run?.();
  }).current;
  useEffect(() => flush, [flush]);
  return {
    value: typed ?? stored,
    onChange({ target: { value } }) {
      setTyped(value);
      pending.current = async () => {
        if (value.trim() !== stored) await commit(value.trim());
        if (!pending.current) setTyped(null);
      };
    },
    onBlur: flush,
    onKeyDown(event) {
      if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
      event.preventDefault();
      event.currentTarget.blur();
    },
  };
}
