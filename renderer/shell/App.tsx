import { type ReactElement, useRef } from 'react';
import { ExportDialog } from '../export/ExportDialog';
import { ActiveContext, useShortcuts } from '../keys/shortcuts';
import { send, showDialog, showTab, useApp } from '../state/app';
import { DropTarget } from './DropTarget';
import { ErrorBoundary } from './ErrorBoundary';
import { HelpDialog } from './HelpDialog';
import { Notices } from './Notices';
import { StatusBar } from './StatusBar';
import { Toolbar } from './Toolbar';
import { TABS } from './tabs';
import './shell.css';

function TabPanels(): ReactElement {
  const current = useApp((app) => app.tab);
  const visited = useRef(new Set<string>()).current.add(current);
  return (
    <main>
      {TABS.filter(({ name }) => visited.has(name)).map(({ name, title, Panel }) => (
        <div key={name} className="tab-panel" role="tabpanel" aria-label={title} hidden={name !== current}>
          <ActiveContext value={name === current}>
            <ErrorBoundary>
              <Panel />
            </ErrorBoundary>
          </ActiveContext>
        </div>
      ))}
    </main>
  );
}

function Dialogs(): ReactElement {
  const dialog = useApp((app) => app.dialog);
  const close = (): void => showDialog(null);
  return (
    <ErrorBoundary key={dialog}>
      {dialog === 'help' && <HelpDialog onClose={close} />}
      {dialog === 'export' && <ExportDialog onClose={close} />}
    </ErrorBoundary>
  );
}

export function App(): ReactElement {
  const enabled = useApp((app) => app.review !== null);
  useShortcuts('Files and tabs', [
    { keys: 'Mod+O', label: 'Open', run: () => send('open.dialog', {}) },
    { keys: 'Mod+S', label: 'Save the session', menu: 'save', enabled, run: () => send('review.save', {}) },
    {
      keys: 'Mod+Shift+S',
      label: 'Save as',
      menu: 'save-as',
      enabled,
      run: () => send('review.save', { saveAs: true }),
    },
    { keys: 'Mod+E', label: 'Export', menu: 'export', enabled, run: () => showDialog('export') },
    {
      keys: TABS.map((_, index) => `Mod+${index + 1}`),
      shown: `Mod+1…${TABS.length}`,
      label: 'Go to a tab',
      run: (keys) => showTab(TABS[Number(keys.at(-1)) - 1].name),
    },
    { keys: ['?', 'F1'], label: 'This help', menu: 'help', run: () => showDialog('help') },
  ]);
  return (
    <div className="shell">
      <Toolbar />
      <TabPanels />
      <StatusBar />
      <Notices />
      <DropTarget />
      <Dialogs />
    </div>
  );
}
