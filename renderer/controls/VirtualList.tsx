import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  useCallback,
  useEffect,
  useId,
  useRef,
} from 'react';

interface Props<Item> {
  label: string;
  items: readonly Item[];
  /** Pixels, the same for every row. */
  rowHeight: number;
  /** The row that has the cursor and is kept in view; -1 for none. */
  current: number;
  /** A heading is lower than a row and cannot be selected. */
  isHeading?(item: Item): boolean;
  /** Rows that are selected besides the current one. */
  isSelected?(item: Item): boolean;
  /** Rows lit because the pointer is on their entities elsewhere. */
  isLit?(item: Item): boolean;
  /** By a click, or by the arrows, Page Up, Page Down, Home and End while the list has the focus. */
  onSelect(item: Item, event: MouseEvent | KeyboardEvent): void;
  onHover?(item: Item | null): void;
  children(item: Item): ReactNode;
}

const PAGE_ROWS = 10;
const HEADING_HEIGHT = 26;
/** Pixels rendered beyond each end of the view, so that scrolling shows no gap. */
const OVERSCAN = 120;

/** A list box that renders only the rows in view. It fills the rest of a side panel. */
export function VirtualList<Item>(props: Props<Item>): ReactElement {
  const { label, items, rowHeight, current, isHeading, isSelected, isLit, onSelect, onHover, children } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (isHeading?.(items[index]) ? HEADING_HEIGHT : rowHeight),
    // The virtualiser measures anew when this function is another, and headings move with the items.
    // biome-ignore lint/correctness/useExhaustiveDependencies: see above
    getItemKey: useCallback((index: number) => index, [items]),
    overscan: Math.ceil(OVERSCAN / rowHeight),
    scrollPaddingStart: isHeading ? HEADING_HEIGHT : 0,
  });
  useEffect(() => {
    if (current >= 0) rows.scrollToIndex(current);
  }, [current, rows]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const all = items.length;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE_ROWS, PageUp: -PAGE_ROWS, End: all, Home: -all }[
      event.key
    ];
    if (!step || all === 0 || event.shiftKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const target = Math.max(0, Math.min(all - 1, current + step));
    const isRow = (item: Item): boolean => !isHeading?.(item);
    const [below, above] = [
      items.slice(target).find(isRow),
      items
        .slice(0, target + 1)
        .reverse()
        .find(isRow),
    ];
    const item = step > 0 ? (below ?? above) : (above ?? below);
    if (item !== undefined) onSelect(item, event);
  };
  return (
    <div
      ref={scroller}
      className="virtual-list"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-multiselectable={isSelected && true}
      aria-activedescendant={current >= 0 ? `${id}-${current}` : undefined}
      onKeyDown={onKeyDown}
      onPointerLeave={() => onHover?.(null)}
    >
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start, size }) =>
          isHeading?.(items[index]) ? (
            <div
              key={index}
              className="list-heading"
              style={{ height: size, top: start }}
              onPointerMove={() => onHover?.(null)}
            >
              {children(items[index])}
            </div>
          ) : (
            // biome-ignore lint/a11y: the list box holds the focus and takes the keys for its options
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              className="list-row"
              aria-selected={index === current || (isSelected?.(items[index]) ?? false)}
              aria-posinset={index + 1}
              aria-setsize={items.length}
              data-lit={isLit?.(items[index])}
              style={{ height: size, top: start }}
              onClick={(event) => onSelect(items[index], event)}
              onPointerMove={() => onHover?.(items[index])}
            >
              {children(items[index])}
            </div>
          ),
        )}
      </div>
    </div>
  );
}
