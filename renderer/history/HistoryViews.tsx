import { Box, Columns2, LoaderCircle } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { invert } from '../../kernel/base/transform';
import type { FeatureResult } from '../../kernel/history/macro/views';
import { shortName } from '../../kernel/history/naming/explain';
import { entitiesOf } from '../../kernel/model/brep/topology';
import { type Brep, ENTITY_KINDS, type Mesh } from '../../kernel/model/brep/types';
import { EmptyState, IconButton } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { legendOf } from '../matches/MatchViews';
import { paintOf } from '../matches/model/paint';
import { indexReview } from '../matches/model/review-index';
import { type Entities, type Highlight, type Layer, Legend, type Picked, type View, Viewport } from '../viewport';
import { useOwnReview } from './Outcome';
import { togglePick } from './ReferencePicker';
import { useHistory } from './store';

/** Curves alone, as a layer can draw them. */
function meshOfCurves(curves: FeatureResult['curves']): Mesh {
  const edgeStarts = new Uint32Array(curves.length + 1);
  curves.forEach(({ points }, index) => {
    edgeStarts[index + 1] = edgeStarts[index] + points.length;
  });
  const edgePoints = new Float32Array(curves.flatMap(({ points }) => points.flat()));
  return {
    positions: new Float32Array(),
    normals: new Float32Array(),
    triangles: new Uint32Array(),
    faceStarts: new Uint32Array(1),
    edgePoints,
    edgeStarts,
  };
}

function named({ id, brep }: Layer, names: readonly (string | null)[]): Entities[] {
  return ENTITY_KINDS.map((kind) => {
    const entities = brep && names.length > 0 ? entitiesOf(brep, kind) : [];
    return { layer: id, kind, indices: [...entities.keys()].filter((index) => names.includes(entities[index].name)) };
  }).filter(({ indices }) => indices.length > 0);
}

export function HistoryViews(): ReactElement {
  const { view, scene, feature, entity, hovered, kind, picking } = useHistory();
  const [sideBySide, setSideBySide] = useState(true);
  const [pointed, setPointed] = useState<Picked | null>(null);
  const review = useOwnReview();
  const index = useMemo(() => review && indexReview(review), [review]);
  const paint = useMemo(() => index && paintOf(index, 'face'), [index]);
  const result = feature === null ? undefined : scene?.results[feature];
  const sketch = useMemo(() => (result?.curves.length ? meshOfCurves(result.curves) : null), [result]);
  const toggle = (): void => setSideBySide(!sideBySide);
  useShortcuts('View', [
    { keys: 'D', label: 'With or without the pre-edit model', enabled: review !== null, run: toggle },
  ]);

  if (!scene) return <EmptyState icon={LoaderCircle} title={`Replaying ${view?.name}`} />;
  if (!scene.model && !sketch)
    return (
      <EmptyState icon={Box} title="No solid yet">
        The features up to here make no material.
      </EmptyState>
    );

  const painted = (side: 'before' | 'after'): Partial<Layer> =>
    paint && !picking ? { colours: { face: paint.colours[side] }, striped: paint.striped[side] } : {};
  // The review's own copy, as its matches are indices into that one.
  const shown = review?.models.after ?? scene.model;
  const after: Layer[] = shown ? [{ id: 'after', mesh: shown.mesh, brep: shown.brep, ...painted('after') }] : [];
  const compared = review && sideBySide && !picking ? review : null;
  const before: Layer[] = compared
    ? [
        {
          id: 'before',
          mesh: compared.models.before.mesh,
          brep: compared.models.before.brep,
          matrix: compared.matching.alignment && invert(compared.matching.alignment),
          ...painted('before'),
        },
      ]
    : [];
  const views: View[] = [
    ...before.map((layer) => ({
      id: 'before',
      title: 'Before',
      subtitle: review?.models.before.name,
      layers: [layer],
    })),
    {
      id: 'after',
      title: review ? 'After' : undefined,
      subtitle: review?.models.after.name,
      layers: [...after, ...(sketch ? [{ id: 'sketch', mesh: sketch }] : [])],
    },
  ];

  const styled = (style: Highlight['style'], all: Entities[], more: Partial<Highlight> = {}): Highlight[] =>
    all.map((each) => ({ ...each, style, ...more }));
  const inAfter = (names: readonly (string | null)[]): Entities[] => after.flatMap((layer) => named(layer, names));
  const ownFaces = inAfter((result?.faces ?? []).map((face) => scene.model?.brep.faces[face].name ?? null));
  const curves = (names?: readonly string[]): Entities[] => {
    const indices = (result?.curves ?? []).flatMap(({ name }, at) => (!names || names.includes(name) ? [at] : []));
    return indices.length > 0 ? [{ layer: 'sketch', kind: 'edge', indices }] : [];
  };
  const match =
    pointed && compared && pointed.layer !== 'sketch'
      ? index?.holders[pointed.kind][pointed.layer as 'before' | 'after'][pointed.index]
      : undefined;
  const underPointer: Entities[] = match
    ? (['before', 'after'] as const).map((layer) => ({ layer, kind: match.kind, indices: match[layer] }))
    : pointed
      ? [{ ...pointed, indices: [pointed.index] }]
      : [];
  const highlights = [
    ...styled('selected', entity === null && !sketch ? ownFaces : []),
    ...styled('selected', [
      ...[...before, ...after].flatMap((layer) => named(layer, entity ? [entity] : [])),
      ...curves(),
    ]),
    ...styled('hovered', inAfter(picking?.reference.status === 'ambiguous' ? picking.reference.candidates : []), {
      colour: 'warning',
    }),
    ...styled('selected', inAfter(picking?.chosen ?? [])),
    ...styled('hovered', [...inAfter(hovered), ...curves(hovered), ...underPointer]),
  ];

  const nameAt = ({ layer, kind: pickedKind, index: at }: Picked): string | undefined => {
    const brep: Brep | undefined = [...before, ...after].find(({ id }) => id === layer)?.brep;
    return brep && entitiesOf(brep, pickedKind)[at]?.name;
  };
  const onPick = (picked: Picked | null): void => {
    const name = picked && nameAt(picked);
    if (!picking?.kind) useHistory.setState({ entity: name || null });
    else if (name) togglePick(picking, name);
  };
  const tooltip = (picked: Picked): string => shortName(nameAt(picked) ?? result?.curves[picked.index]?.name ?? '');
  return (
    <Viewport
      views={views}
      sceneKey={`${view?.key} ${views.length} ${after.length}`}
      highlights={highlights}
      pick={[picking?.kind ?? kind]}
      onHover={setPointed}
      onPick={onPick}
      tooltip={tooltip}
      tools={
        review && (
          <IconButton icon={Columns2} label="Show the pre-edit model" keys="D" pressed={sideBySide} onClick={toggle} />
        )
      }
    >
      {paint && !picking && <Legend items={legendOf(paint, false)} />}
    </Viewport>
  );
}
