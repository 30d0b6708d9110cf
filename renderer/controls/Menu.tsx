import { ChevronDown, type LucideIcon } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { Button, IconButton, Kbd } from './buttons';

export interface MenuItem {
  label: string;
  keys?: string;
  disabled?: boolean;
  run(): void;
}

interface Props {
  label: string;
  icon?: LucideIcon;
  items: readonly MenuItem[];
  /** The face of the button; without it the button is only its icon. */
  children?: ReactNode;
}

export function Menu({ label, icon = ChevronDown, items, children }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  const [trigger, list] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];
  const byKeyboard = useRef(false);
  useEffect(() => {
    if (open) list.current?.querySelector<HTMLElement>('button:enabled')?.focus();
  }, [open, list]);

  const close = (): void => {
    setOpen(false);
    if (byKeyboard.current) trigger.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') close();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = [...(list.current?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
    buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
  };
  const opener = {
    ref: trigger,
    'aria-haspopup': true,
    'aria-expanded': open,
    onClick: ({ detail }: { detail: number }): void => {
      byKeyboard.current = detail === 0;
      setOpen(!open);
    },
  };
  const isOnRight = (trigger.current?.getBoundingClientRect().left ?? 0) > window.innerWidth / 2;
  return (
    <div className="menu">
      {children ? (
        <Button variant="quiet" title={label} {...opener}>
          {children}
          <ChevronDown />
        </Button>
      ) : (
        <IconButton icon={icon} label={label} {...opener} />
      )}
      {open && (
        <div
          ref={list}
          role="menu"
          aria-label={label}
          style={isOnRight ? { right: 0 } : { left: 0 }}
          onKeyDown={onKeyDown}
          onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || setOpen(false)}
        >
          {items.map((item) => (
            <button
              type="button"
              role="menuitem"
              key={item.label}
              disabled={item.disabled}
              onClick={() => {
                close();
                item.run();
              }}
            >
              {item.label}
              {item.keys && <Kbd keys={item.keys} />}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
