import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import { IconButton } from './buttons';

interface Props {
  title: string;
  /** Pixels. */
  width?: number;
  /** Buttons, the main one last. */
  actions?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/** Modal for as long as it is rendered. It focuses the element marked `data-autofocus`, else its primary button. */
export function Dialog({ title, width = 480, actions, onClose, children }: Props): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    (dialog?.querySelector<HTMLElement>('[data-autofocus]') ?? dialog?.querySelector<HTMLElement>('.primary'))?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className="dialog"
      aria-label={title}
      style={{ width }}
      onCancel={(event) => {
        event.preventDefault();
        onClose();
      }}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </header>
      <div className="dialog-body">{children}</div>
      {actions && <footer>{actions}</footer>}
    </dialog>
  );
}
