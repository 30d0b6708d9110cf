import { Box, Maximize, MonitorX, Ruler, ScanEye, Settings2, Slice } from 'lucide-react';
import {
  type ReactElement,
  type ReactNode,
  type Ref,
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Vec3 } from '../../kernel/base/vector';
import { ENTITY_KINDS, type EntityKind } from '../../kernel/model/brep/types';
import { ContextMenu, EmptyState, IconButton, Menu, type MenuItem, usePreferences, useUnit } from '../controls';
import { useIsActive, useShortcuts } from '../keys/shortcuts';
import { useTheme } from '../theme/colours';
import { Callouts } from './Callouts';
import { cameraKeys, standardViews } from './camera-keys';
import { planeOf } from './cut';
import { MeasurePanel, measurementOf, readingText } from './MeasurePanel';
import { preferenceItems } from './preference-items';
import { exposeProbe } from './probe';
import { SectionBar } from './SectionBar';
import type { Callout, Entities, Highlight, Picked, ScreenPoint, View } from './types';
import { usePicks } from './use-picks';
import { useSection } from './use-section';
import { useStage } from './use-stage';
import { ViewCube } from './ViewCube';
import './viewport.css';

export interface ViewportHandle {
  /** From the direction towards the eye, if one is given. */
  fit(direction?: Vec3): void;
  /** It turns the view if the entities are hidden. With `mayCut` it cuts to those that no side shows. */
  frame(entities: readonly Entities[], options?: { mayCut?: boolean }): void;
  /** Frames entities together with points of the view's space, from the direction towards the eye if one is given. */
  frameWith(entities: readonly Entities[], points: readonly Vec3[], direction?: Vec3): void;
  /** Centres on a point of the entities, as closely as it would frame a vertex. */
  visit(entities: readonly Entities[], points: readonly Vec3[]): void;
}

export interface ViewportProps {
  /** Side by side, with one camera. */
  views: View[];
  /** The view is fitted whenever this changes, and when the first layer arrives. */
  sceneKey?: unknown;
  highlights?: readonly Highlight[];
  callouts?: readonly Callout[];
  /** The kinds that the pointer picks. */
  pick?: readonly EntityKind[];
  onHover?(picked: Picked | null): void;
  onPick?(picked: Picked | null, event: MouseEvent): void;
  /** Shown beside the pointer. */
  tooltip?(picked: Picked): ReactNode;
  /** The tooltip depends on the point, and not only on the entity. */
  tracksPoint?: boolean;
  /** The first items of the context menu. */
  menu?(picked: Picked | null): MenuItem[];
  /** More buttons for the viewport's bar. */
  tools?: ReactNode;
  /** Laid over the views, such as a `Legend`. */
  children?: ReactNode;
  ref?: Ref<ViewportHandle>;
}

interface OpenMenu {
  at: ScreenPoint;
  /** Of the kinds that the host picks. */
  picked: Picked | null;
  face: Picked | null;
}

const keyOf = (picked: Picked | null): string => (picked ? `${picked.layer} ${picked.kind} ${picked.index}` : '');
const asEntities = (picked: Picked): Entities => ({ layer: picked.layer, kind: picked.kind, indices: [picked.index] });

export function Viewport(props: ViewportProps): ReactElement {
  const { views, sceneKey, highlights = [], callouts = [], pick = [], onHover, onPick, tooltip, ref } = props;
  const host = useRef<HTMLDivElement>(null);
  const tip = useRef<HTMLDivElement>(null);
  const hoveredKey = useRef('');
  const [hovered, setHovered] = useState<Picked | null>(null);
  const [menu, setMenu] = useState<OpenMenu | null>(null);
  const layers = views.flatMap((view) => view.layers);
  const [measured, setMeasured] = usePicks(layers);
  const [theme, active, unit, preferences] = [useTheme(), useIsActive(), useUnit(), usePreferences()];
  const selected = highlights.filter(({ style }) => style === 'selected');
  const { stage, failure } = useStage(host, {
    kinds: (): readonly EntityKind[] => (section.isPicking ? ['face'] : measured ? ENTITY_KINDS : pick),
    click(picked, event) {
      if (section.isPicking) picked && section.onFace(picked);
      else if (measured) setMeasured(picked ? [...(measured.length === 1 ? measured : []), picked] : []);
      else onPick?.(picked, event);
    },
    doubleClick: (picked) => (picked ? stage?.frame([asEntities(picked)]) : stage?.fit()),
    menu(on, { clientX: x, clientY: y }) {
      if (stage) setMenu({ at: { x, y }, picked: stage.pick(on, pick), face: stage.pick(on, ['face']) });
    },
    hover(picked, { x, y }) {
      const flip = x > (host.current?.clientWidth ?? 0) * 0.7 ? ' translateX(calc(-100% - 28px))' : '';
      tip.current?.style.setProperty('transform', `translate(${x}px, ${y}px)${flip}`);
      const isAnother = keyOf(picked) !== hoveredKey.current;
      hoveredKey.current = keyOf(picked);
      if (isAnother || props.tracksPoint) setHovered(picked);
      if (isAnother) onHover?.(hasTool ? null : picked);
    },
  });
  const section = useSection(stage, selected);
  const { cut } = section;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the views are another array on every render
  const measurement = useMemo(() => stage && measured && measurementOf(stage, views, measured), [stage, measured]);
  const hasTool: boolean = measured !== null || section.isPicking;

  useEffect(() => {
    const own = [
      ...(measured ?? []).map((picked): Highlight => ({ ...asEntities(picked), style: 'selected', colour: 'accent' })),
      ...(hasTool && hovered ? [{ ...asEntities(hovered), style: 'hovered' } as const] : []),
    ];
    stage?.show({
      views,
      highlights: measured ? own : [...highlights, ...own],
      theme,
      section: cut && !section.isPicking ? planeOf(cut, stage.modelSize) : null,
      showVertices: pick.join() === 'vertex',
    });
  });
  const isEmpty = views.every((view) => view.layers.length === 0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another scene is the reason to fit
  useEffect(() => {
    stage?.reset();
    section.set(null);
    setHovered(null);
  }, [stage, sceneKey, isEmpty]);
  useEffect(() => {
    if (cut?.isAutomatic && selected.length === 0) section.set(null);
  });
  useEffect(() => {
    if (stage && active) exposeProbe(stage);
  }, [stage, active]);

  // A section that the user made is their own way of looking inside, so the view neither turns nor cuts then.
  const reveal = (entities: readonly Entities[], mayCut = false): void => {
    if (cut && !cut.isAutomatic) stage?.frame(entities);
    else {
      const needed = stage?.reveal(entities, mayCut);
      section.set(needed ? { ...needed, isAutomatic: true } : null);
    }
  };
  useImperativeHandle(ref, () => ({
    fit: (direction) => stage?.fit(direction),
    frame: (entities, options) => reveal(entities, options?.mayCut),
    frameWith(entities, points, direction) {
      stage?.frameAround([...stage.pointsOf(entities).map((point) => point.toArray()), ...points], direction);
    },
    visit(entities, points) {
      reveal(entities);
      stage?.frameAround(points);
    },
  }));

  const toggleSection = (): void => (cut ? section.set(null) : section.across());
  const toggleMeasure = (): void => setMeasured(measured ? null : []);
  const lookAt = (): void => stage?.lookAt(selected);
  useShortcuts('View', [
    { keys: 'F', label: 'Frame the selection', run: () => (selected.length ? stage?.frame(selected) : stage?.fit()) },
    { keys: 'Shift+F', label: 'Look at the selection', run: lookAt },
    ...cameraKeys(stage),
    { keys: 'S', label: 'Section plane', run: toggleSection },
    { keys: 'Shift+S', label: 'Section on a face', run: section.askForFace },
    { keys: 'Shift+M', label: 'Measure', run: toggleMeasure },
  ]);
  const menuItems = ({ picked, face }: OpenMenu): MenuItem[] => {
    const [own, any] = [props.menu?.(picked) ?? [], picked ?? face];
    const onEntity: MenuItem[] = any
      ? [
          { label: 'Frame', run: () => stage?.frame([asEntities(any)]) },
          { label: 'Look at', run: () => stage?.lookAt([asEntities(any)]) },
          { label: 'Measure from here', run: () => setMeasured([any]) },
        ]
      : [{ label: 'Measure', keys: 'Shift+M', run: () => setMeasured([]) }];
    if (face) onEntity.push({ label: 'Section on this face', run: () => section.onFace(face) });
    if (cut) onEntity.push({ label: 'Remove the section', keys: 'S', run: () => section.set(null) });
    onEntity[0].startsGroup = own.length > 0;
    return [...own, ...onEntity, { label: 'Fit', keys: 'H', startsGroup: true, run: () => stage?.fit() }];
  };

  const isShown = hovered && !hasTool && !menu && layers.some(({ id }) => id === hovered.layer);
  const tipContent = isShown && tooltip?.(hovered);
  const line = measurement?.line;
  const drawn = line
    ? [{ from: line.ends[0], to: line.ends[1], label: readingText(line.reading, unit), layer: line.layer }]
    : callouts;
  return (
    <div className="viewport" data-pointing={hovered !== null} data-measuring={hasTool}>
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
      {stage && drawn.length > 0 && <Callouts stage={stage} views={views} callouts={drawn} />}
      {stage && <ViewCube stage={stage} />}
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
        <IconButton icon={Ruler} label="Measure" keys="Shift+M" pressed={measured !== null} onClick={toggleMeasure} />
        {props.tools}
        <Menu icon={Settings2} label="Units and mouse" items={preferenceItems(preferences)} />
      </div>
      {stage && cut && (
        <SectionBar
          cut={cut}
          bounds={stage.bounds()}
          isPicking={section.isPicking}
          onAxis={(axis) => (axis === null ? section.askForFace() : section.across(axis))}
          onChange={section.set}
        />
      )}
      {measurement && <MeasurePanel measurement={measurement} onClose={toggleMeasure} />}
      {hasTool && <ToolKeys leave={() => (section.isPicking ? section.set(null) : setMeasured(null))} />}
      {menu && <ContextMenu label="View" at={menu.at} items={menuItems(menu)} onClose={() => setMenu(null)} />}
      {props.children}
      <div className="viewport-tip" ref={tip} hidden={!tipContent}>
        {tipContent}
      </div>
    </div>
  );
}

/** Mounted with the tool, so that it takes Escape from the tab around it. */
function ToolKeys({ leave }: { leave(): void }): null {
  useShortcuts('View', [{ keys: 'Escape', label: 'Leave the tool', run: leave }]);
  return null;
}
