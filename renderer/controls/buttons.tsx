import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, MouseEvent, ReactElement, ReactNode } from 'react';
import { chordText } from '../keys/chords';
import { leaveField } from '../keys/shortcuts';

export const Kbd = ({ keys }: { keys: string }): ReactElement => <kbd>{chordText(keys)}</kbd>;

/** A click leaves no button focused, so that Enter and Space keep their meaning in the tab. A field is left as usual. */
export function keepFocusOff(event: MouseEvent): void {
  event.preventDefault();
  leaveField();
}

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'quiet';
  icon?: LucideIcon;
  /** Shown as a hint; claim them with `useShortcuts`. */
  keys?: string;
}

export function Button({
  variant = 'plain',
  icon: Icon,
  keys,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${variant} ${className}`} onMouseDown={keepFocusOff} {...rest}>
      {Icon && <Icon />}
      {children}
      {keys && (
        <span className="key-hint" aria-hidden>
          {chordText(keys)}
        </span>
      )}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  keys?: string;
  pressed?: boolean;
}

export function IconButton({ label, keys, pressed, ...rest }: IconButtonProps): ReactElement {
  const title = keys ? `${label} (${chordText(keys)})` : label;
  return <Button variant="quiet" className="icon" aria-label={label} aria-pressed={pressed} title={title} {...rest} />;
}

interface SegmentedProps<Value> {
  label: string;
  options: readonly { value: Value; label: ReactNode; title?: string; disabled?: boolean }[];
  value: Value;
  onChange(value: Value): void;
}

export function Segmented<Value>({ label, options, value, onChange }: SegmentedProps<Value>): ReactElement {
  return (
    <fieldset className="segmented" aria-label={label}>
      {options.map((option) => (
        <button
          type="button"
          key={String(option.value)}
          title={option.title}
          disabled={option.disabled}
          aria-pressed={option.value === value}
          onMouseDown={keepFocusOff}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </fieldset>
  );
}

/** A filter that is on or off. */
export function Chip({ pressed, ...rest }: ComponentProps<'button'> & { pressed: boolean }): ReactElement {
  return <button type="button" className="chip" aria-pressed={pressed} onMouseDown={keepFocusOff} {...rest} />;
}
