import { CircleAlert } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { volumeText } from '../../kernel/history/exchange/wording';
import type { FeatureView } from '../../kernel/history/geometry-command/views';
import { shortName } from '../../kernel/history/naming/explain';
import { EmptyState } from '../controls';
import type { Colour } from '../theme/colours';
import { type Layer, Legend, type LegendItem, Viewport } from '../viewport';
import { GHOST_OPACITY, lumpLayers, MATERIAL_LEGEND } from './material-layers';
import type { Shown } from './use-feature-view';

const MADE: LegendItem = { label: 'Made by the feature', colour: 'modified' };
const NEIGHBOUR: LegendItem = { label: 'Neighbour in the cover', colour: 'retrimmed' };

function layersOf({ brep, mesh, cover, made, material }: FeatureView): { faces: Layer[]; material: Layer[] } {
  const face = new Map<number, Colour>(cover.map((index) => [index, (made.includes(index) ? MADE : NEIGHBOUR).colour]));
  const lumps = typeof material === 'string' ? [] : lumpLayers(material);
  return {
    faces: [{ id: 'delta faces', brep, mesh, colours: { face } }],
    material: [{ id: 'part', brep, mesh, opacity: GHOST_OPACITY }, ...lumps],
  };
}

/** The part just after a feature: its delta faces on one side, the material that it adds and removes on the other. */
export function FeatureScene({ shown, sceneKey }: { shown: Shown | null; sceneKey: string }): ReactElement {
  const view = shown?.view;
  const layers = useMemo(() => (typeof view === 'object' ? layersOf(view) : { faces: [], material: [] }), [view]);
  if (typeof view === 'string') {
    return (
      <EmptyState icon={CircleAlert} title="Nothing to show">
        {view}
      </EmptyState>
    );
  }
  const lumpText = (id: string): string | undefined => {
    const lump = layers.material.find((layer) => layer.id === id);
    return lump && 'volume' in lump ? volumeText(Number(lump.volume)) : undefined;
  };
  return (
    <Viewport
      sceneKey={sceneKey}
      views={[
        { id: 'faces', title: 'Delta faces', subtitle: shown?.name, layers: layers.faces },
        { id: 'material', title: 'Material', subtitle: shown?.name, layers: layers.material },
      ]}
      pick={['face']}
      tooltip={({ layer, index }) => lumpText(layer) ?? shortName(view?.brep.faces[index]?.name ?? '')}
    >
      <Legend items={[MADE, NEIGHBOUR, ...MATERIAL_LEGEND]} />
    </Viewport>
  );
}
