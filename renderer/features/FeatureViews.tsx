import { type ReactElement, type Ref, useImperativeHandle, useMemo, useRef } from 'react';
import type { ReviewView } from '../../electron/ipc/views';
import { mapPair, SIDES, type Side } from '../../kernel/base/pair';
import { entityLabel } from '../../kernel/compare/changes/labels';
import { featureText, typeNoun } from '../../kernel/compare/recognition/describe';
import { featureOfFace } from '../../kernel/compare/recognition/recognise';
import type { Feature, Prism, Recognition } from '../../kernel/compare/recognition/types';
import { capitalised } from '../matches/model/wording';
import type { Colour } from '../theme/colours';
import {
  type Entities,
  type Highlight,
  type Layer,
  Legend,
  type Picked,
  Viewport,
  type ViewportHandle,
} from '../viewport';
import { COLOURS, type Kind } from './palette';
import { prismMesh } from './prism-mesh';
import type { Mode, Row, Survey } from './rows';

const VOLUME_OPACITY = 0.3;

interface Scene {
  colours: Layer['colours'];
  kinds: Set<Kind>;
  volumes?: Pick<Layer, 'mesh' | 'colours'>;
  /** The face of `volumes` that draws each prism. */
  faceOf?: Map<Prism, number>;
}

const coloursOf = (features: Feature[]): Layer['colours'] => ({
  face: new Map(features.flatMap(({ type, faces }) => faces.map((face) => [face, COLOURS[type]] as const))),
});

function sceneOf({ features, machining }: Recognition, mode: Mode): Scene {
  if (mode === 'design') return { colours: coloursOf(features), kinds: new Set(features.map(({ type }) => type)) };
  const colourOf = new Map<Prism, Colour>(
    machining.flatMap(({ type, prisms }) => prisms.map((prism) => [prism, COLOURS[type]] as const)),
  );
  const prisms = [...colourOf.keys()];
  return {
    colours: coloursOf(machining.flatMap((step) => (step.prisms.length === 0 ? [features[step.feature]] : []))),
    kinds: new Set(machining.map(({ type }) => type)),
    volumes:
      prisms.length > 0
        ? { mesh: prismMesh(prisms), colours: { face: new Map([...colourOf.values()].entries()) } }
        : undefined,
    faceOf: new Map(prisms.map((prism, face) => [prism, face])),
  };
}

export interface ViewsHandle {
  frame(row: Row): void;
}

interface Props {
  review: ReviewView;
  survey: Survey;
  mode: Mode;
  selected: Row | null;
  hovered: Row | null;
  onHover(picked: Picked | null): void;
  onPick(picked: Picked | null): void;
  ref: Ref<ViewsHandle>;
}

export function FeatureViews({ review, survey, mode, selected, hovered, onHover, onPick, ref }: Props): ReactElement {
  const { models, matching, id } = review;
  const viewport = useRef<ViewportHandle>(null);
  const { before, after } = survey.recognitions;
  const scenes = useMemo(() => mapPair((side) => sceneOf({ before, after }[side], mode)), [before, after, mode]);
  const views = SIDES.map((side) => {
    const { mesh, brep, name } = models[side];
    const { colours, volumes } = scenes[side];
    const matrix = side === 'after' ? matching.alignment : null;
    const layers: Layer[] = [{ id: side, mesh, brep, matrix, colours }];
    if (volumes) layers.push({ id: `${side} volumes`, ...volumes, matrix, opacity: VOLUME_OPACITY });
    return { id: side, title: capitalised(side), subtitle: name, layers };
  });

  /** A row's removal volume; or else the faces of its features and of their counterparts. */
  const entitiesOf = ({ step, side, changes }: Row): Entities[] => {
    if (!side || !step?.prisms.length) {
      return SIDES.map((layer) => ({
        layer,
        kind: 'face',
        indices: changes.flatMap((change) => change[layer]?.faces ?? []),
      }));
    }
    const indices = step.prisms.flatMap((prism) => scenes[side].faceOf?.get(prism) ?? []);
    return [{ layer: `${side} volumes`, kind: 'face', indices }];
  };
  const lit = (row: Row | null, style: Highlight['style']): Highlight[] =>
    row ? entitiesOf(row).map((entities) => ({ ...entities, style })) : [];
  useImperativeHandle(ref, () => ({ frame: (row) => viewport.current?.frame(entitiesOf(row)) }));
  const tooltip = (picked: Picked): ReactElement => {
    const { brep } = models[picked.layer as Side];
    const feature = featureOfFace(brep)[picked.index];
    return (
      <>
        {capitalised(feature ? featureText(feature) : entityLabel(brep, picked))}
        {!feature && <span className="muted">in no feature</span>}
      </>
    );
  };
  const kinds = (Object.keys(COLOURS) as Kind[]).filter((kind) => SIDES.some((side) => scenes[side].kinds.has(kind)));
  const legend = kinds.map((kind) => ({ label: capitalised(typeNoun(kind)), colour: COLOURS[kind] }));
  return (
    <Viewport
      ref={viewport}
      views={views}
      sceneKey={`${id} ${matching.alignment}`}
      highlights={[...lit(selected, 'selected'), ...lit(hovered, 'hovered')]}
      pick={['face']}
      onHover={onHover}
      onPick={onPick}
      tooltip={tooltip}
    >
      <Legend items={[...legend, { label: mode === 'design' ? 'No feature' : 'Part', colour: 'model' }]} />
    </Viewport>
  );
}
