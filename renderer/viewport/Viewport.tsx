import { Box, Maximize, MonitorX, ScanEye, Slice } from 'lucide-react';
import { type ReactElement, type ReactNode, type Ref, useEffect, useImperativeHandle, useRef, useState } from 'react';
import { Box3, Vector3 } from 'three';
import type { Vec3 } from '../../kernel/base/vector';
import type { EntityKind } from '../../kernel/model/brep/types';
import { EmptyState, IconButton, Menu } from '../controls';
import { useIsActive, useShortcuts } from '../keys/shortcuts';
import { useTheme } from '../theme/colours';
import { cameraKeys, standardViews } from './camera-keys';
import { exposeProbe } from './probe';
import { type Cut, cutThrough, planeOf, SectionBar } from './SectionBar';
import { Triad } from './Triad';
import type { Entities, Highlight, Picked, View } from './types';
import { useStage } from './use-stage';
import './viewport.css';

export interface ViewportHandle {
  /** From the direction towards the eye, if one is given. */
  fit(direction?: Vec3): void;
  /** It turns the view if the entities are hidden. */
  frame(entities: readonly Entities[]): void;
}

export interface ViewportProps {
  /** Side by side, with one camera. */
  views: View[];
  /** The view is fitted whenever this changes, and when the first layer arrives. */
  sceneKey?: unknown;
  highlights?: readonly Highlight[];
  /** The kinds that the pointer picks. */
  pick?: readonly EntityKind[];
  onHover?(picked: Picked | null): void;
  onPick?(picked: Picked | null, event: MouseEvent): void;
  /** Shown beside the pointer. */
  tooltip?(picked: Picked): ReactNode;
  /** More buttons for the viewport's bar. */
  tools?: ReactNode;
  /** Laid over the views, such as a `Legend`. */
  children?: ReactNode;
  ref?: Ref<ViewportHandle>;
}

const keyOf = (picked: Picked | null): string => (picked ? `${picked.layer} ${picked.kind} ${picked.index}` : '');

export function Viewport(props: ViewportProps): ReactElement {
  const { views, sceneKey, highlights = [], pick = [], onHover, onPick, tooltip, tools, children, ref } = props;
  const host = useRef<HTMLDivElement>(null);
  const tip = useRef<HTMLDivElement>(null);
  const hoveredKey = useRef('');
  const [hovered, setHovered] = useState<Picked | null>(null);
  const [cut, setCut] = useState<Cut | null>(null);
  const [theme, active] = [useTheme(), useIsActive()];
  const selected = highlights.filter(({ style }) => style === 'selected');
  const { stage, failure } = useStage(host, {
    kinds: () => pick,
    click: (picked, event) => onPick?.(picked, event),
    doubleClick: (picked) => (picked ? stage?.frame([{ ...picked, indices: [picked.index] }]) : stage?.fit()),
    hover(picked, { x, y }) {
      const flip = x > (host.current?.clientWidth ?? 0) * 0.7 ? ' translateX(calc(-100% - 28px))' : '';
      tip.current?.style.setProperty('transform', `translate(${x}px, ${y}px)${flip}`);
      if (keyOf(picked) === hoveredKey.current) return;
      hoveredKey.current = keyOf(picked);
      setHovered(picked);
      onHover?.(picked);
    },
  });

  useEffect(() => {
    stage?.show({ views, highlights, theme, section: cut && planeOf(cut), showVertices: pick.join() === 'vertex' });
  });
  const isEmpty = views.every((view) => view.layers.length === 0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another scene is the reason to fit
  useEffect(() => {
    stage?.reset();
    setCut(null);
    setHovered(null);
  }, [stage, sceneKey, isEmpty]);
  useEffect(() => {
    if (stage && active) exposeProbe(stage);
  }, [stage, active]);
  useImperativeHandle(
    ref,
    () => ({ fit: (direction) => stage?.fit(direction), frame: (entities) => stage?.reveal(entities) }),
    [stage],
  );

  const cutAlong = (axis?: number): void => {
    if (!stage) return;
    const chosen = new Box3().setFromPoints(stage.pointsOf(selected));
    const centre = (chosen.isEmpty() ? stage.bounds() : chosen).getCenter(new Vector3());
    setCut(cutThrough(centre, stage.camera.backward, axis));
  };
  const toggleSection = (): void => (cut ? setCut(null) : cutAlong());
  const lookAt = (): void => stage?.lookAt(selected);
  useShortcuts('View', [
    { keys: 'F', label: 'Frame the selection', run: () => (selected.length ? stage?.frame(selected) : stage?.fit()) },
    { keys: 'Shift+F', label: 'Look at the selection', run: lookAt },
    ...cameraKeys(stage),
    { keys: 'S', label: 'Section plane', run: toggleSection },
  ]);

  const isShown = hovered && views.some((view) => view.layers.some(({ id }) => id === hovered.layer));
  const tipContent = isShown && tooltip?.(hovered);
  return (
    <div className="viewport" data-pointing={hovered !== null}>
      <div className="viewport-views">
        {views.map(({ id, title, subtitle }) => (
          <section key={id} aria-label={`${title ?? 'Model'} view`}>
            <header>
              <strong>{title}</strong>
              <span className="truncate">{subtitle}</span>
            </header>
          </section>
        ))}
      </div>
      <div className="viewport-canvas" ref={host} />
      {failure && (
        <EmptyState icon={MonitorX} title="The 3D view cannot start">
          WebGL 2 is not available ({failure}). The lists and decisions still work.
        </EmptyState>
      )}
      {stage && <Triad stage={stage} />}
      <div className="viewport-bar view-tools" role="toolbar" aria-label="View">
        <Menu icon={Box} label="Standard views" items={standardViews(stage)} />
        <IconButton icon={Maximize} label="Fit" keys="H" onClick={() => stage?.fit()} />
        <IconButton
          icon={ScanEye}
          label="Look at the selection"
          keys="Shift+F"
          disabled={selected.length === 0}
          onClick={lookAt}
        />
        <IconButton icon={Slice} label="Section plane" keys="S" pressed={cut !== null} onClick={toggleSection} />
        {tools}
      </div>
      {stage && cut && <SectionBar cut={cut} bounds={stage.bounds()} onAxis={cutAlong} onChange={setCut} />}
      {children}
      <div className="viewport-tip" ref={tip} hidden={!tipContent}>
        {tipContent}
      </div>
    </div>
  );
}
