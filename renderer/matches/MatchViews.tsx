import { Layers2 } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import { SIDES, type Side } from '../../kernel/base/pair';
import { entityLabel } from '../../kernel/compare/changes/labels';
import type { Correspondence, Match } from '../../kernel/compare/matching/types';
import { entitiesOf } from '../../kernel/model/brep/topology';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { calloutView } from '../attachments/callout-view';
import { useAttachmentViews } from '../attachments/use-attachment-views';
import { IconButton, type MenuItem } from '../controls';
import { useDeviationViews } from '../deviation/use-deviation-views';
import { MaterialButton } from '../exchange/MaterialButton';
import { useShortcuts } from '../keys/shortcuts';
import type { Colour } from '../theme/colours';
import {
  type Entities,
  type Highlight,
  type Layer,
  Legend,
  type LegendItem,
  type Picked,
  STANDARD_VIEWS,
  type View,
  Viewport,
  type ViewportHandle,
} from '../viewport';
import { RelationMark } from './badges';
import { approve, reject, startOverride, toggleInDraft } from './decisions';
import { draftOf } from './model/draft';
import type { Paint } from './model/paint';
import { capitalised, entityNumber, RELATION_NAMES, relationText } from './model/wording';
import { clearSelection, entitiesOfRow, selectMatches, toggleMatches } from './selection';
import { setHovered, useIndex, useMatches } from './store';
import { usePartView } from './tree/part-view';

const GHOST_OPACITY = 0.22;
const { modified, same: _, ...OTHER_RELATIONS } = RELATION_NAMES;
const COLOUR_NAMES = Object.entries({ modified, retrimmed: 'Boundary only', ...OTHER_RELATIONS, moved: 'Part moved' });

function inViews(items: readonly Correspondence[]): Entities[] {
  return ENTITY_KINDS.flatMap((kind) => {
    const ofKind = items.filter((item) => item.kind === kind);
    return ofKind.length ? SIDES.map((layer) => ({ layer, kind, indices: ofKind.flatMap((item) => item[layer]) })) : [];
  });
}

export function legendOf({ used, striped }: Paint, overlay: boolean): LegendItem[] {
  const items: LegendItem[] = COLOUR_NAMES.map(([colour, label]) => ({ label, colour: colour as Colour })).filter(
    ({ colour }) => used.has(colour) && !(overlay && colour === 'deleted'),
  );
  if (striped.before.size + striped.after.size > 0) items.push({ label: 'To review', colour: 'model', striped: true });
  return [
    { label: 'Same', colour: 'model' },
    ...items,
    ...(overlay ? [{ label: 'Before', colour: 'ghost' } as const] : []),
  ];
}

export function MatchViews(): ReactElement {
  const index = useIndex();
  const { filter, cursor, selected, shown, hovered, draft, overlay, framed } = useMatches();
  const { kind } = filter;
  const { models, matching, id, align } = index.review;
  const viewport = useRef<ViewportHandle>(null);
  useEffect(() => {
    const isQuestion = framed.some((item) => 'status' in item && item.status === 'review');
    const callout = calloutView();
    if (callout) viewport.current?.frameWith(inViews(framed), callout.points, callout.from);
    else if (framed.length > 0) viewport.current?.frame(inViews(framed), { mayCut: isQuestion });
  }, [framed]);
  const parts = usePartView();
  const matrix = parts.matrix ?? matching.alignment;
  const { button: mapButton, map } = useDeviationViews(index.review, matrix, viewport);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another review starts from the usual corner
  useEffect(() => viewport.current?.fit(STANDARD_VIEWS.Isometric), [id]);
  const toggleOverlay = (): void => useMatches.setState({ overlay: !overlay });
  useShortcuts('View', [{ keys: 'D', label: 'Overlay, or side by side', enabled: !draft, run: toggleOverlay }]);

  const attached = useAttachmentViews();
  const paint = useMatches((state) => state.paint as Paint);
  const [before, after] = SIDES.map(
    (side): Layer => ({
      id: side,
      mesh: models[side].mesh,
      brep: models[side].brep,
      matrix: side === 'after' ? matrix : null,
      looks: parts.looks[side],
      colours: { [kind]: paint.colours[side] },
      striped: paint.striped[side],
      ...attached.layerOf(side),
      ...map?.layerOf(side),
    }),
  );
  const ghost: Layer = { ...before, colour: 'ghost', colours: undefined, striped: undefined, opacity: GHOST_OPACITY };
  const views: View[] = overlay
    ? [{ id: 'overlay', title: 'Overlay', subtitle: 'after, with before seen through it', layers: [after, ghost] }]
    : [before, after].map((layer) => ({
        id: layer.id,
        title: capitalised(layer.id),
        subtitle: `${models[layer.id as Side].name}${parts.alone ? ` · ${parts.alone} alone` : ''}`,
        layers: [layer],
      }));

  const chosen = useMemo(() => {
    if (draft || selected.length > 0) return inViews(draft ? [draft] : selected);
    return inViews(cursor ? entitiesOfRow(index, cursor) : shown);
  }, [index, draft, cursor, selected, shown]);
  // In the overlay both models lie in one place, so the before model's entities keep its colour.
  // A fill would hide the colour map.
  const styled = (entities: Entities, style: Highlight['style']): Highlight =>
    overlay && entities.layer === 'before'
      ? { ...entities, style, colour: 'ghost', outline: true }
      : { ...entities, style, outline: map !== null };
  const highlights: Highlight[] = [
    ...chosen.map((entities) => styled(entities, 'selected')),
    ...inViews(hovered).map((entities) => styled(entities, 'hovered')),
  ];

  const matchAt = (picked: Picked): Match => index.holders[picked.kind][picked.layer as Side][picked.index];
  const onHover = (picked: Picked | null): void => {
    if (!picked) setHovered([]);
    else if (draft || attached.picking) setHovered([{ ...draftOf(picked.kind), [picked.layer]: [picked.index] }]);
    else setHovered([matchAt(picked)]);
  };
  const onPick = (picked: Picked | null, { ctrlKey, metaKey, shiftKey }: MouseEvent): void => {
    const adds = ctrlKey || metaKey || shiftKey;
    if (!picked) {
      if (!draft && !adds) clearSelection();
    } else if (draft) toggleInDraft(picked.layer as Side, picked.index);
    else if (adds) toggleMatches([matchAt(picked)]);
    else selectMatches([matchAt(picked)], { frame: false });
  };
  const tooltip = (picked: Picked): ReactElement => {
    const [brep, match] = [index.breps[picked.layer as Side], matchAt(picked)];
    return (
      <>
        {map?.tooltip(picked)}
        <RelationMark relation={match.relation} />
        {capitalised(entityLabel(brep, picked))}
        <span className="muted">
          {entityNumber(brep, picked.kind, picked.index)} · {relationText(match)}
          {match.status === 'review' && ', to review'}
        </span>
      </>
    );
  };
  const menu = (picked: Picked | null): MenuItem[] => {
    if (!picked || draft || attached.picking) return [];
    const match = matchAt(picked);
    const matches = selected.includes(match) ? selected : [match];
    const what = matches.length > 1 ? `${matches.length} matches` : 'this match';
    const item = (label: string, act: () => unknown): MenuItem => ({
      label,
      run() {
        selectMatches(matches, { frame: false });
        act();
      },
    });
    const side = picked.layer as Side;
    const { body } = entitiesOf(index.breps[side], picked.kind)[picked.index];
    return [
      item(`Approve ${what}`, () => approve(matches)),
      item(`Reject ${what}`, () => reject(matches)),
      item(`Override ${what}…`, () => startOverride()),
      ...parts.menu(side, body, picked.copy).map((own, at) => ({ ...own, startsGroup: at === 0 })),
    ];
  };
  return (
    <Viewport
      ref={viewport}
      views={views}
      sceneKey={`${id} ${align}`}
      highlights={highlights}
      pick={attached.picking?.kinds ?? [kind]}
      onHover={onHover}
      onPick={attached.picking?.onPick ?? onPick}
      tooltip={tooltip}
      tracksPoint={map !== null}
      callouts={map?.callouts}
      menu={menu}
      tools={
        <>
          <IconButton
            icon={Layers2}
            label="Overlay"
            keys="D"
            pressed={overlay}
            disabled={!!draft}
            onClick={toggleOverlay}
          />
          {mapButton}
          {attached.buttons}
          <MaterialButton />
        </>
      }
    >
      {map?.legend ?? (!attached.showsOwnColours && <Legend items={legendOf(paint, overlay)} />)}
    </Viewport>
  );
}
