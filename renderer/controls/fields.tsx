import { Check, ChevronDown, ChevronRight, Copy, Search } from 'lucide-react';
import { type ReactElement, type ReactNode, type Ref, useState } from 'react';
import { send } from '../state/app';
import { IconButton, keepFocusOff } from './buttons';

interface SearchFieldProps {
  label: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
  /** Enter or the down arrow, which leave the field for the results. */
  onSubmit?(): void;
  ref?: Ref<HTMLInputElement>;
}

export function SearchField({
  label,
  placeholder = label,
  value,
  onChange,
  onSubmit,
  ref,
}: SearchFieldProps): ReactElement {
  return (
    <label className="search-field">
      <Search />
      <input
        ref={ref}
        type="search"
        aria-label={label}
        placeholder={placeholder}
        spellCheck={false}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === 'Escape') onChange('');
          if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'ArrowDown')) return;
          event.preventDefault();
          event.currentTarget.blur();
          onSubmit?.();
        }}
      />
    </label>
  );
}

export function CopyButton({ text, label = 'Copy' }: { text: string; label?: string }): ReactElement {
  const [copied, setCopied] = useState<string | null>(null);
  return (
    <IconButton
      icon={copied === text ? Check : Copy}
      label={label}
      onClick={() => send('app.copy', { text }).then(() => setCopied(text))}
      onPointerLeave={() => setCopied(null)}
    />
  );
}

/** A short label, with the full name a click away and copyable. */
export function LongName({ label, name }: { label: ReactNode; name: string }): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <div className="long-name">
      <div className="row">
        <button
          type="button"
          className="row grow"
          aria-expanded={open}
          onMouseDown={keepFocusOff}
          onClick={() => setOpen(!open)}
        >
          {open ? <ChevronDown /> : <ChevronRight />}
          <span className="truncate">{label}</span>
        </button>
        <CopyButton text={name} label="Copy the full name" />
      </div>
      {open && <code className="selectable">{name}</code>}
    </div>
  );
}
