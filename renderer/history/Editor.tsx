import type { ReactElement, ReactNode } from 'react';
import { plural } from '../../kernel/base/wording';
import { ENTITY_KINDS } from '../../kernel/model/brep/types';
import { Banner, Button, Segmented, Workspace } from '../controls';
import { useShortcuts } from '../keys/shortcuts';
import { capitalised } from '../matches/model/wording';
import { send } from '../state/app';
import { FeatureInspector } from './FeatureInspector';
import { FeatureTree, toggleRollback, toggleSuppressed } from './FeatureTree';
import { HistoryViews } from './HistoryViews';
import { NameInspector } from './NameInspector';
import { Outcome } from './Outcome';
import { chooseFeature, useHistory } from './store';

function Banners(): ReactElement {
  const { view, scene, feature } = useHistory();
  const failed = scene?.results.findIndex(({ problem }) => problem) ?? -1;
  const problem = scene?.results[failed]?.problem;
  const rolledBackTo = view?.features[view.rollback ?? -1];
  return (
    <>
      {scene?.stale && (
        <Banner tone="warning" action={<Button onClick={() => send('history.evaluate')}>Replay</Button>}>
          {scene.stale} Your edits are kept, but the model does not show them.
        </Banner>
      )}
      {problem && feature !== failed && (
        <Banner
          tone="danger"
          action={<Button onClick={() => chooseFeature(failed)}>{problem.reference ? 'Pick…' : 'Show'}</Button>}
        >
          {view?.features[failed]?.name || 'A command'}{' '}
          {problem.reference ? `has a reference that is ${problem.reference.status}` : 'failed'}. The model is shown up
          to there.
        </Banner>
      )}
      {rolledBackTo && (
        <Banner
          tone="accent"
          action={<Button onClick={() => send('history.rollback', { feature: null })}>Roll to the end</Button>}
        >
          Rolled back to {rolledBackTo.name}.
        </Banner>
      )}
    </>
  );
}

function useEditorKeys(): void {
  const { view, scene, feature, entity } = useHistory();
  const step = (by: number): void => {
    const count = view?.features.length ?? 0;
    if (count > 0) chooseFeature(Math.min(count - 1, Math.max(0, feature === null ? 0 : feature + by)));
  };
  const nextFace = (): void => {
    const faces = scene?.model?.brep.faces ?? [];
    const names = (feature === null ? faces : (scene?.results[feature]?.faces ?? []).map((face) => faces[face])).map(
      ({ name }) => name,
    );
    useHistory.setState({ entity: names[(names.indexOf(entity ?? '') + 1) % names.length] ?? null });
  };
  const enabled = feature !== null;
  useShortcuts('History', [
    { keys: ['J', 'ArrowDown'], label: 'Next feature', repeats: true, run: () => step(1) },
    { keys: ['K', 'ArrowUp'], label: 'Previous feature', repeats: true, run: () => step(-1) },
    {
      keys: 'Enter',
      label: 'Edit its parameters',
      enabled,
      run: () => document.querySelector<HTMLElement>('.feature-inspector :is(input, select)')?.focus(),
    },
    { keys: 'R', label: 'Roll back to it, or to the end', enabled, run: () => toggleRollback(feature ?? 0) },
    { keys: 'X', label: 'Suppress it, or restore it', enabled, run: () => toggleSuppressed(feature ?? 0) },
    { keys: 'N', label: 'Explain the name of its next face', repeats: true, run: nextFace },
    {
      keys: ['1', '2', '3'],
      shown: '1…3',
      label: 'Click on faces, edges or vertices',
      run: (key) => useHistory.setState({ kind: ENTITY_KINDS[Number(key) - 1] }),
    },
    {
      keys: 'Escape',
      label: 'Clear the selection',
      run: () => (entity ? useHistory.setState({ entity: null }) : chooseFeature(null)),
    },
  ]);
}

function KindChoice(): ReactElement {
  const kind = useHistory((state) => state.kind);
  const options = ENTITY_KINDS.map((value, index) => ({
    value,
    label: capitalised(plural(value)),
    title: `Key ${index + 1}`,
  }));
  return (
    <div className="history-footer row padded">
      <span className="muted">Click on</span>
      <Segmented
        label="What a click picks"
        options={options}
        value={kind}
        onChange={(value) => useHistory.setState({ kind: value })}
      />
    </div>
  );
}

export function Editor({ header }: { header: ReactNode }): ReactElement {
  const { feature, entity } = useHistory();
  useEditorKeys();
  const right = (
    <>
      {entity !== null && <NameInspector name={entity} />}
      {feature !== null && <FeatureInspector key={feature} index={feature} />}
      {entity === null && feature === null && <Outcome />}
    </>
  );
  return (
    <Workspace
      left={
        <>
          {header}
          <FeatureTree />
          <KindChoice />
        </>
      }
      right={right}
    >
      <Banners />
      <HistoryViews />
    </Workspace>
  );
}
