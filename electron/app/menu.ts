import { app, type MenuItemConstructorOptions as Item, Menu } from 'electron';
import type { CommandInput, CommandName, Emit } from '../ipc/contract';
import type { MenuAction, StartView, TabName } from '../ipc/views';

export interface MenuHost {
  start: StartView;
  hasReview: boolean;
  emit: Emit;
  /** Runs a command as if the window had sent it, and shows what goes wrong. */
  run<Name extends CommandName>(command: Name, input: CommandInput<Name>): void;
  clearRecent(): void;
  showLicences(): void;
}

const SEPARATOR: Item = { type: 'separator' };
const TABS: TabName[] = ['matches', 'history', 'features', 'assembly'];
const isMac = process.platform === 'darwin';

/** A lone `&` in a label would mark a shortcut letter. */
const literal = (text: string): string => text.replaceAll('&', '&&');

/** The window acts on these keys itself, as it knows the tab and the focus; the menu only shows them. */
function windowItem({ emit }: MenuHost, label: string, action: MenuAction, accelerator?: string): Item {
  return { label, accelerator, registerAccelerator: false, click: () => emit('menu', action) };
}

function fileMenu(host: MenuHost): Item[] {
  const { start, hasReview: enabled, run } = host;
  const listing = (label: string, submenu: Item[], ...rest: Item[]): Item => ({
    label,
    enabled: submenu.length > 0,
    submenu: [...submenu, ...rest],
  });
  return [
    { label: 'Open…', accelerator: 'CmdOrCtrl+O', click: () => run('open.dialog', {}) },
    { label: 'Open Before…', click: () => run('open.dialog', { side: 'before' }) },
    { label: 'Open After…', click: () => run('open.dialog', { side: 'after' }) },
    listing(
      'Open Recent',
      start.recent.map(({ names, paths }) => ({
        label: literal(names.join(' → ')),
        click: () => run('open.paths', { paths }),
      })),
      SEPARATOR,
      { label: 'Clear Recent', click: host.clearRecent },
    ),
    listing(
      'Open Sample',
      start.samples.map(({ id, title }) => ({ label: literal(title), click: () => run('open.sample', { id }) })),
    ),
    listing(
      'Recover Unsaved Review',
      start.recoverable.map(({ id, names, time }) => ({
        label: literal(`${names.before} → ${names.after} (${new Date(time).toLocaleString()})`),
        click: () => run('recovery.open', { id }),
      })),
    ),
    SEPARATOR,
    { label: 'Next Revision…', enabled, click: () => run('review.next', {}) },
    { label: 'Swap Before and After', enabled, click: () => run('review.swap', undefined) },
    SEPARATOR,
    windowItem(host, 'Save', 'save', 'CmdOrCtrl+S'),
    windowItem(host, 'Save As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    windowItem(host, 'Export…', 'export', 'CmdOrCtrl+E'),
    SEPARATOR,
    { label: 'Close Review', enabled, accelerator: 'CmdOrCtrl+W', click: () => run('review.close', undefined) },
    ...(isMac ? [] : [{ role: 'quit' } as const]),
  ];
}

function editMenu(host: MenuHost): Item[] {
  return [
    windowItem(host, 'Undo', 'undo', 'CmdOrCtrl+Z'),
    windowItem(host, 'Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ];
}

function viewMenu({ emit }: MenuHost): Item[] {
  return [
    ...TABS.map((tab) => ({ label: tab[0].toUpperCase() + tab.slice(1), click: () => emit('tab.show', tab) })),
    SEPARATOR,
    ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    ...(process.env.NAMESAKE_DEBUG ? [{ role: 'toggleDevTools' } as const] : []),
  ];
}

export function setMenu(host: MenuHost): void {
  const help: Item[] = [
    windowItem(host, 'Keyboard Shortcuts', 'help'),
    { label: 'Third-Party Licences', click: host.showLicences },
    { label: 'About Namesake', click: () => app.showAboutPanel() },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      { label: '&File', submenu: fileMenu(host) },
      { label: '&Edit', submenu: editMenu(host) },
      { label: '&View', submenu: viewMenu(host) },
      { label: '&Help', role: 'help', submenu: help },
    ]),
  );
}
