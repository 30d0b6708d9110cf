import { Ellipsis, FolderOpen, ListTree, Redo2, Save, Undo2, Upload } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import type { HistoryView } from '../../electron/areas/history/contract';
import { SIDES } from '../../kernel/base/pair';
import { Badge, Button, EmptyState, IconButton, Menu, type MenuItem, Segmented } from '../controls';
import { MaterialButton } from '../exchange/MaterialButton';
import { useIsActive, useShortcuts } from '../keys/shortcuts';
import { send, useApp } from '../state/app';
import { BodyDialog } from './BodyDialog';
import { PANELS } from './panels';
import { useHistory } from './store';
import './history.css';

const save = (saveAs: boolean): unknown => send('history.save', { saveAs });
const exportStep = (): unknown => send('history.export');

function useReviewedMacros(): MenuItem[] {
  const models = useApp((app) => app.review?.models);
  return SIDES.filter(
    (side) => models?.[side].format === 'freecad' || (models?.[side].format === 'macro' && models[side].path),
  ).map((side) => ({
    label: `Edit the ${side} model, ${models?.[side].name}`,
    run: () => send('history.open', { side }),
  }));
}

/** What the toolbar offers in place of the review's Save and Export. */
export function MacroActions(): ReactElement {
  const isOpen = useHistory((state) => state.view !== null);
  return (
    <>
      <Button icon={Save} disabled={!isOpen} onClick={() => save(false)}>
        Save macro
      </Button>
      <Button variant="primary" icon={Upload} disabled={!isOpen} onClick={exportStep}>
        Export STEP
      </Button>
    </>
  );
}

function Header({ view }: { view: HistoryView }): ReactElement {
  const panel = useHistory((state) => state.panel);
  const items: MenuItem[] = [
    { label: 'Save the macro as…', keys: 'Mod+Shift+S', run: () => save(true) },
    { label: 'Open a macro or a FreeCAD document…', run: () => send('history.open', {}) },
    ...useReviewedMacros(),
    { label: 'Close the macro', run: () => send('history.close') },
  ];
  return (
    <div className="history-header stack padded">
      <div className="row">
        <Menu label={view.path ?? view.name} icon={Ellipsis} items={items}>
          <strong className="truncate">{view.name}</strong>
        </Menu>
        <span className="grow">{view.unsaved && <Badge tone="warning">Edited</Badge>}</span>
        <IconButton
          icon={Undo2}
          label={`Undo ${view.undo ?? ''}`.trim()}
          keys="Mod+Z"
          disabled={!view.undo}
          onClick={() => send('history.undo')}
        />
        <IconButton
          icon={Redo2}
          label={`Redo ${view.redo ?? ''}`.trim()}
          keys="Mod+Shift+Z"
          disabled={!view.redo}
          onClick={() => send('history.redo')}
        />
      </div>
      {PANELS.length > 1 && (
        <Segmented
          label="Panel"
          value={panel}
          options={PANELS.map(({ title }) => ({ value: title, label: title }))}
          onChange={(title) => useHistory.setState({ panel: title })}
        />
      )}
    </div>
  );
}

function OpenHistory({ view }: { view: HistoryView }): ReactElement {
  const [panel, evaluated, active] = [
    useHistory((state) => state.panel),
    useHistory((state) => state.scene !== null),
    useIsActive(),
  ];
  // biome-ignore lint/correctness/useExhaustiveDependencies: another macro needs its own replay
  useEffect(() => {
    if (active && !evaluated) void send('history.evaluate');
  }, [active, evaluated, view.key]);
  useShortcuts('Macro', [
    { keys: 'Mod+Z', label: 'Undo an edit', menu: 'undo', run: () => send('history.undo') },
    { keys: ['Mod+Shift+Z', 'Mod+Y'], label: 'Redo an edit', menu: 'redo', run: () => send('history.redo') },
    { keys: 'Mod+S', label: 'Save the macro', menu: 'save', run: () => save(false) },
    { keys: 'Mod+Shift+S', label: 'Save the macro as', menu: 'save-as', run: () => save(true) },
    { keys: 'Mod+E', label: 'Export STEP with these names', menu: 'export', run: exportStep },
  ]);
  const { Panel } = PANELS.find(({ title }) => title === panel) ?? PANELS[0];
  return <Panel key={view.key} header={<Header view={view} />} />;
}

function Content(): ReactElement {
  const view = useHistory((state) => state.view);
  const reviewed = useReviewedMacros();
  if (view) return <OpenHistory view={view} />;
  const actions = (
    <>
      <Button variant="primary" icon={FolderOpen} onClick={() => send('history.open', {})}>
        Open a history
      </Button>
      {reviewed.map(({ label, run }) => (
        <Button key={label} onClick={run}>
          {label}
        </Button>
      ))}
      <MaterialButton labelled />
    </>
  );
  return (
    <EmptyState icon={ListTree} title="No feature history" actions={actions}>
      A FreeCAD document, or a macro in the neutral XML format, holds the features that a part is built from. Open one
      to edit it and see which faces keep their names. The samples K1 to K6 on the start screen are macros.
    </EmptyState>
  );
}

export function HistoryTab(): ReactElement {
  const choice = useHistory((state) => state.choice);
  return (
    <>
      <Content />
      {choice && <BodyDialog key={choice.name} choice={choice} />}
    </>
  );
}
