import { type KeyboardEvent, type PointerEvent, type ReactElement, type ReactNode, useRef } from 'react';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';

type Edge = 'left' | 'right';

/** Pixels. The style sheet also keeps a panel to a share of the window. */
const WIDTH = { min: 260, max: 720, keyStep: 24 };

/** What the user has dragged the panels to, in every tab and from one run to the next. */
const useWidths = create<Partial<Record<Edge, number>>>()(persist(() => ({}), { name: 'panel-widths' }));

function SidePanel({ edge, children }: { edge: Edge; children: ReactNode }): ReactElement {
  const width = useWidths((widths) => widths[edge]);
  const panel = useRef<HTMLElement>(null);
  const moveBorder = (toX: (x: number) => number): void => {
    if (!panel.current) return;
    const { left, right } = panel.current.getBoundingClientRect();
    const wanted = edge === 'left' ? toX(right) - left : right - toX(left);
    useWidths.setState({ [edge]: Math.round(Math.min(WIDTH.max, Math.max(WIDTH.min, wanted))) });
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) moveBorder(() => clientX);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -WIDTH.keyStep, ArrowRight: WIDTH.keyStep }[event.key];
    if (!step || event.shiftKey) return;
    event.preventDefault();
    moveBorder((x) => x + step);
  };
  return (
    <>
      <aside ref={panel} className={`side-panel ${edge}`} style={{ width }}>
        {children}
      </aside>
      <hr
        className={`splitter ${edge}`}
        aria-label={`Width of the ${edge} panel`}
        aria-orientation="vertical"
        aria-valuenow={width}
        tabIndex={0}
        onMouseDown={(event) => event.preventDefault()}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={onPointerMove}
        onKeyDown={onKeyDown}
        onDoubleClick={() => useWidths.setState({ [edge]: undefined })}
      />
    </>
  );
}

interface Props {
  left?: ReactNode;
  right?: ReactNode;
  children: ReactNode;
}

/** The layout of a tab: a list, the views, and an inspector. */
export function Workspace({ left, right, children }: Props): ReactElement {
  return (
    <div className="workspace">
      {left && <SidePanel edge="left">{left}</SidePanel>}
      <div className="workspace-centre">{children}</div>
      {right && <SidePanel edge="right">{right}</SidePanel>}
    </div>
  );
}
