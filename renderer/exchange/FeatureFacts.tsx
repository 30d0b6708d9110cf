import { Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { volumeText } from '../../kernel/history/exchange/wording';
import { type FeatureView, volumeOfLumps } from '../../kernel/history/geometry-command/views';
import { Banner, Button, Facts, Section } from '../controls';
import { restore, useExchange } from './store';
import type { Shown } from './use-feature-view';

const PENDING = '…';

function materialProblem({ material }: FeatureView): string | null {
  if (typeof material === 'string') return `The material cannot be worked out: ${material}.`;
  return material.imbalance > 0 ? `These volumes miss ${volumeText(material.imbalance)} of the change.` : null;
}

export function FeatureFacts({ shown }: { shown: Shown | null }): ReactElement | null {
  const { features, selected, busy } = useExchange();
  const feature = features.find(({ name }) => name === selected);
  if (!feature) return null;
  const arrived = shown?.name === feature.name ? shown.view : undefined;
  const view = typeof arrived === 'object' ? arrived : undefined;
  const material = typeof view?.material === 'object' ? view.material : undefined;
  const absent = arrived === undefined ? PENDING : '–';
  const problem = view && materialProblem(view);
  return (
    <Section title="Feature" aside={<strong className="truncate">{feature.name}</strong>}>
      <Facts
        items={[
          ['Delta faces', view ? `${view.cover.length} of ${view.brep.faces.length}` : absent],
          ['Adds', material ? volumeText(volumeOfLumps(material.added)) : absent],
          ['Removes', material ? volumeText(volumeOfLumps(material.removed)) : absent],
        ]}
      />
      {problem && <Banner tone="warning">{problem}</Banner>}
      {feature.method && (
        <Button icon={Undo2} disabled={busy} onClick={() => restore(feature.name)}>
          Swap back for a parametric feature…
        </Button>
      )}
    </Section>
  );
}
