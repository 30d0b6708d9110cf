import { Shapes } from 'lucide-react';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import type { ReviewView } from '../../electron/ipc/views';
import type { Side } from '../../kernel/base/pair';
import { featureOfFace } from '../../kernel/compare/recognition/recognise';
import { Button, EmptyState, Segmented, VirtualList, Workspace } from '../controls';
import { useIsActive, useShortcuts } from '../keys/shortcuts';
import { send, useApp } from '../state/app';
import type { Picked } from '../viewport';
import { FeatureDetails, Overview } from './FeatureDetails';
import { FeatureRow } from './FeatureRow';
import { FeatureViews, type ViewsHandle } from './FeatureViews';
import { isHeading, type Mode, pathTo, type Row, sectionsOf, shownRows, surveyOf } from './rows';
import './features.css';

const ROW_HEIGHT = 36;
const MODES = [
  { value: 'design', label: 'Design', title: 'Features as they were drawn (M)' },
  { value: 'machining', label: 'Machining', title: 'Material to remove (M)' },
] as const;

function Features({ review }: { review: ReviewView }): ReactElement {
  const { models, matching } = review;
  const [mode, setMode] = useState<Mode>('design');
  const [toggled, setToggled] = useState<ReadonlySet<string>>(new Set());
  const [selectedId, setSelectedId] = useState<string | null>(null);
  const [hovered, setHovered] = useState<Row | null>(null);
  const views = useRef<ViewsHandle>(null);

  const survey = useMemo(
    () => surveyOf({ before: models.before.brep, after: models.after.brep }, matching),
    [models, matching],
  );
  const sections = useMemo(() => sectionsOf(survey, mode), [survey, mode]);
  const shown = useMemo(() => shownRows(sections, toggled), [sections, toggled]);
  const selectedPath = useMemo(() => pathTo(sections, (row) => row.id === selectedId), [sections, selectedId]);
  const selected = selectedPath?.at(-1) ?? null;
  const current = shown.findIndex(({ row }) => row === selected);

  const setOpen = (rows: Row[], open: (row: Row) => boolean): void => {
    const next = new Set(toggled);
    for (const row of rows) {
      if (open(row) === (row.startsClosed ?? false)) next.add(row.id);
      else next.delete(row.id);
    }
    setToggled(next);
  };
  const isOpen = (row: Row): boolean => (row.startsClosed ?? false) === toggled.has(row.id);
  const select = (row: Row): void => {
    setSelectedId(row.id);
    views.current?.frame(row);
  };
  const step = (by: 1 | -1): void => {
    const rest = by > 0 ? shown.slice(current + 1) : shown.slice(0, current < 0 ? undefined : current).reverse();
    const next = rest.find(({ row }) => !isHeading(row));
    if (next) select(next.row);
  };
  const close = (): void => {
    const parent = selectedPath?.at(-2);
    if (selected?.children.length && isOpen(selected)) setOpen([selected], () => false);
    else if (parent && !isHeading(parent)) select(parent);
  };
  const switchTo = (next: Mode): void => {
    setMode(next);
    setHovered(null);
  };
  const pathOfPick = (picked: Picked | null): Row[] | null => {
    const side = picked?.layer as Side;
    const feature = picked && featureOfFace(models[side].brep)[picked.index];
    const isIt = (row: Row): boolean =>
      row.side === side && row.changes.length === 1 && row.changes[0][side] === feature;
    return feature ? pathTo(sections, isIt) : null;
  };
  const onPick = (picked: Picked | null): void => {
    const path = pathOfPick(picked) ?? [];
    setOpen(path.slice(0, -1), () => true);
    setSelectedId(path.at(-1)?.id ?? null);
  };
  useShortcuts('Features', [
    { keys: 'J', label: 'Next feature', repeats: true, run: () => step(1) },
    { keys: 'K', label: 'Previous feature', repeats: true, run: () => step(-1) },
    {
      keys: 'ArrowRight',
      label: 'Expand',
      enabled: !!selected,
      run: () => selected && setOpen([selected], () => true),
    },
    { keys: 'ArrowLeft', label: 'Collapse', enabled: !!selected, run: close },
    { keys: 'M', label: 'Design or machining view', run: () => switchTo(mode === 'design' ? 'machining' : 'design') },
    { keys: 'Escape', label: 'Clear the selection', enabled: !!selected, run: () => setSelectedId(null) },
  ]);

  const list = (
    <>
      <div className="feature-modes">
        <Segmented label="View" options={MODES} value={mode} onChange={switchTo} />
      </div>
      <VirtualList
        label="Features"
        items={shown}
        rowHeight={ROW_HEIGHT}
        current={current}
        isHeading={({ row }) => isHeading(row)}
        isLit={({ row }) => hovered?.changes.length === 1 && row.changes.includes(hovered.changes[0])}
        onSelect={({ row }) => select(row)}
        onHover={(item) => setHovered(item?.row ?? null)}
      >
        {(item) => <FeatureRow shown={item} onToggle={(row) => setOpen([row], () => !isOpen(row))} />}
      </VirtualList>
    </>
  );
  const details = selected ? (
    <FeatureDetails row={selected} survey={survey} />
  ) : (
    <Overview review={review} survey={survey} mode={mode} />
  );
  return (
    <Workspace left={list} right={details}>
      <FeatureViews
        ref={views}
        review={review}
        survey={survey}
        mode={mode}
        selected={selected}
        hovered={hovered}
        onHover={(picked) => setHovered(pathOfPick(picked)?.at(-1) ?? null)}
        onPick={onPick}
      />
    </Workspace>
  );
}

export function FeaturesTab(): ReactElement {
  const latest = useApp((app) => app.review);
  // While the tab is hidden it does not follow the review, so decisions made elsewhere cost it nothing.
  const seen = useRef(latest);
  if (useIsActive() || !latest) seen.current = latest;
  const review = seen.current;
  if (review) return <Features key={review.id} review={review} />;
  const open = (
    <Button variant="primary" keys="Mod+O" onClick={() => send('open.dialog', {})}>
      Open two revisions
    </Button>
  );
  return (
    <EmptyState icon={Shapes} title="No models are open" actions={open}>
      This tab lists the holes, pockets, islands, slots and blends of both revisions, and how they differ.
    </EmptyState>
  );
}
