import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { Button, IconButton, Kbd } from './buttons';

export interface MenuItem {
  label: string;
  keys?: string;
  disabled?: boolean;
  /** Makes it one of a choice. */
  checked?: boolean;
  /** A line stands above it. */
  startsGroup?: boolean;
  run(): void;
}

interface ListProps {
  label: string;
  items: readonly MenuItem[];
  style?: CSSProperties;
  /** `byUser` is false when the focus has merely gone elsewhere. */
  onClose(byUser: boolean): void;
}

function MenuList({ label, items, style, onClose }: ListProps): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => list.current?.querySelector<HTMLElement>('button:enabled')?.focus(), []);
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') onClose(true);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = [...(list.current?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
    buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
  };
  return (
    <div
      ref={list}
      role="menu"
      aria-label={label}
      style={style}
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || onClose(false)}
    >
      {items.map((item) => (
        <button
          type="button"
          {...(item.checked === undefined
            ? { role: 'menuitem' }
            : { role: 'menuitemradio', 'aria-checked': item.checked })}
          key={item.label}
          data-starts-group={item.startsGroup}
          disabled={item.disabled}
          onClick={() => {
            onClose(true);
            item.run();
          }}
        >
          {item.label}
          {item.checked ? <Check /> : item.keys && <Kbd keys={item.keys} />}
        </button>
      ))}
    </div>
  );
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
  const trigger = useRef<HTMLButtonElement>(null);
  const byKeyboard = useRef(false);
  const close = (byUser: boolean): void => {
    setOpen(false);
    if (byUser && byKeyboard.current) trigger.current?.focus();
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
      {open && <MenuList label={label} items={items} style={isOnRight ? { right: 0 } : { left: 0 }} onClose={close} />}
    </div>
  );
}

interface ContextMenuProps extends Omit<ListProps, 'style'> {
  /** In the window. */
  at: { x: number; y: number };
}

/** Opens at a point, towards whichever side has room. */
export function ContextMenu({ at, ...list }: ContextMenuProps): ReactElement {
  const anchor = useRef<HTMLDivElement>(null);
  const [style, setStyle] = useState<CSSProperties>({ top: 0 });
  useLayoutEffect(() => {
    const { width = 0, height = 0 } = anchor.current?.firstElementChild?.getBoundingClientRect() ?? {};
    setStyle({ left: at.x + width > innerWidth ? -width : 0, top: Math.min(0, innerHeight - at.y - height) });
  }, [at]);
  return createPortal(
    <div ref={anchor} className="menu" style={{ position: 'fixed', zIndex: 20, left: at.x, top: at.y }}>
      <MenuList {...list} style={style} />
    </div>,
    document.querySelector('dialog[open]') ?? document.body,
  );
}
