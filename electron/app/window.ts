import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen, type WebContents } from 'electron';
import { isPageUrl } from './page';

const PREFERRED_SIZE = { width: 1600, height: 960 };

/** The page shows what the main process sends it. It goes nowhere, opens nothing and asks no server. */
function confine(page: WebContents): void {
  page.on('will-navigate', (event) => event.preventDefault());
  page.on('will-attach-webview', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.session.setPermissionRequestHandler((_page, _permission, grant) => grant(false));
  page.session.setPermissionCheckHandler(() => false);
  page.session.on('will-download', (event) => event.preventDefault());
  page.session.webRequest.onBeforeRequest(({ url }, proceed) =>
    proceed({ cancel: !isPageUrl(url) && !url.startsWith('devtools:') }),
  );
  // The spell checker would download dictionaries.
  page.session.setSpellCheckerLanguages([]);
}

/** Electron 25 never tells a debugger that connected early of a later window, until something attaches to it. */
function announceToDebugger(page: WebContents): void {
  page.debugger.attach();
  page.debugger.detach();
}

export function createWindow(builtFolder: string): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Namesake',
    icon: join(builtFolder, 'icon.png'),
    width: Math.min(PREFERRED_SIZE.width, room.width),
    height: Math.min(PREFERRED_SIZE.height, room.height),
    minWidth: 960,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d21' : '#f5f6f8',
    webPreferences: {
      preload: join(builtFolder, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.on('page-title-updated', (event) => event.preventDefault());
  confine(window.webContents);
  if (app.commandLine.hasSwitch('remote-debugging-port')) announceToDebugger(window.webContents);
  return window;
}
