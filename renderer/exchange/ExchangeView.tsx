import { type ReactElement, type ReactNode, useEffect } from 'react';
import { Workspace } from '../controls';
import { useHistory } from '../history/store';
import { useShortcuts } from '../keys/shortcuts';
import { FeatureFacts } from './FeatureFacts';
import { FeatureList } from './FeatureList';
import { FeatureScene } from './FeatureScene';
import { Report } from './Report';
import { Settings } from './Settings';
import { refresh, select, toggleMark, useExchange, verify } from './store';
import { useFeatureView } from './use-feature-view';
import './exchange.css';

export function ExchangeView({ header }: { header: ReactNode }): ReactElement {
  const macro = useHistory((state) => state.view);
  const id = macro?.path ?? String(macro?.key);
  const { features, selected, choices, busy } = useExchange();
  useEffect(() => void (macro && refresh(id, macro.key)), [id, macro]);
  const shown = useFeatureView(selected, choices.minimal && choices.method === 'faces', features);
  const move = (by: number): void => {
    const next = features[features.findIndex(({ name }) => name === selected) + by];
    if (next) select(next.name);
  };
  useShortcuts('Exchange', [
    { keys: ['J', 'ArrowDown'], label: 'Next feature', repeats: true, run: () => move(1) },
    { keys: ['K', 'ArrowUp'], label: 'Previous feature', repeats: true, run: () => move(-1) },
    {
      keys: 'G',
      label: 'Send the feature as geometry, or not',
      run: () => selected && toggleMark(selected),
    },
    { keys: 'V', label: 'Verify the exchange', enabled: !busy, run: verify },
  ]);
  return (
    <Workspace
      left={
        <>
          {header}
          <FeatureList />
        </>
      }
      right={
        <>
          <FeatureFacts shown={shown} />
          <Settings />
          <Report />
        </>
      }
    >
      <FeatureScene shown={shown} sceneKey={id} />
    </Workspace>
  );
}
