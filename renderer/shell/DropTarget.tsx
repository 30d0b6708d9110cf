import { type DragEvent, type ReactElement, useEffect, useState } from 'react';
import { pathOf } from '../../electron/ipc/client';
import { SIDES, type Side } from '../../kernel/base/pair';
import { send } from '../state/app';
import { type Chrome, useChrome } from './tabs';

function open({ dataTransfer }: { dataTransfer: DataTransfer | null }, ownDrop?: Chrome['drop'], side?: Side): void {
  const paths = Array.from(dataTransfer?.files ?? [], pathOf).filter(Boolean);
  if (paths.length === 0) return;
  if (ownDrop) ownDrop.run(paths);
  else void send('open.paths', { paths, side: paths.length === 1 ? side : undefined });
}

/** Covers the window while files are dragged over it. One file takes the side that it is dropped on. */
export function DropTarget(): ReactElement | null {
  const [count, setCount] = useState(0);
  const [over, setOver] = useState<Side>();
  const ownDrop = useChrome()?.drop;
  useEffect(() => {
    const ended = new AbortController();
    const on = (name: 'dragover' | 'dragleave' | 'drop', handle: (event: globalThis.DragEvent) => void): void =>
      window.addEventListener(name, handle, { signal: ended.signal });
    on('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setCount(event.dataTransfer.items.length);
    });
    on('dragleave', (event) => event.relatedTarget || setCount(0));
    on('drop', (event) => {
      setCount(0);
      if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      open(event, ownDrop);
    });
    return () => ended.abort();
  }, [ownDrop]);
  if (count === 0) return null;
  const drop = (event: DragEvent, side?: Side): void => {
    event.preventDefault();
    open(event, ownDrop, side);
  };
  return (
    <div className="drop-target">
      {(count === 1 && !ownDrop ? SIDES : [undefined]).map((side) => (
        <section
          key={side ?? 'both'}
          aria-label={`Drop ${side ?? 'both'}`}
          data-over={side === undefined || side === over}
          onDragOver={() => setOver(side)}
          onDrop={(event) => drop(event, side)}
        >
          {side ? `Open as the ${side} model` : (ownDrop?.label ?? 'Compare these files')}
        </section>
      ))}
    </div>
  );
}
