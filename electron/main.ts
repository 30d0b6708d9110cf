import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog } from 'electron';
import { messageOf } from '../kernel/base/errors';
import { isShutdown } from '../kernel/cli/launch/runtime';
import { version } from '../package.json';
import { PAGE_URL, registerPageScheme, servePage } from './app/page';
import { createWindow } from './app/window';
import { processPool } from './jobs/pool';
import { Workbench } from './workbench';

/** One for each revision. Their kernels start behind the start screen, while the files are being chosen. */
const WARM_WORKERS = 2;
/** An idle worker collects no garbage, so one that has read a large model would keep that memory from the review. */
const IDLE_WORKER_BYTES = 800 * 2 ** 20;
/** Ms. A page that dies again this soon would die for ever. */
const RELOAD_INTERVAL_MS = 5000;

/** Run from a folder, Electron takes that folder as its first argument. Some Linux desktops give files as URLs. */
function filesOnCommandLine(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  return words
    .slice(process.defaultApp ? 1 : 0)
    .map((word) => (word.startsWith('file:///') ? fileURLToPath(word) : resolve(word)));
}

function askBeforeClosing(window: BrowserWindow, workbench: Workbench): void {
  let asking = false;
  window.on('close', async (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    if (await workbench.windUp()) window.destroy();
    asking = false;
  });
}

/** The review lives in this process, so a page that died only has to be loaded again. */
function reloadAfterCrash(window: BrowserWindow): void {
  let lastCrash = 0;
  window.webContents.on('render-process-gone', (_event, { reason, exitCode }) => {
    if (isShutdown(exitCode)) return;
    if (Date.now() - lastCrash > RELOAD_INTERVAL_MS) void window.loadURL(PAGE_URL);
    else dialog.showErrorBox('The window keeps failing', `Cause: ${reason}. Restart Namesake to get your review back.`);
    lastCrash = Date.now();
  });
}

/** When Windows shuts down or signs out, it sends no `close`, and ends the page and the app where they stand. */
function leaveWithSession(window: BrowserWindow, workbench: Workbench): void {
  window.on('session-end', () => {
    workbench.endSession();
    app.exit(0);
  });
}

async function start(warm: number): Promise<{ window: BrowserWindow; workbench: Workbench }> {
  await app.whenReady();
  app.setAboutPanelOptions({
    applicationName: 'Namesake',
    applicationVersion: version,
    copyright: 'Uses Open CASCADE Technology, under the LGPL 2.1.',
  });
  servePage(join(__dirname, 'renderer'));
  const window = createWindow(__dirname);
  const workbench = new Workbench(window, processPool({ warm, idleBytes: IDLE_WORKER_BYTES }));
  askBeforeClosing(window, workbench);
  reloadAfterCrash(window);
  leaveWithSession(window, workbench);
  process.on('uncaughtException', (error) => void workbench.reporting(Promise.reject(error)));
  await workbench.load();
  void workbench.reporting(window.loadURL(PAGE_URL));
  return { window, workbench };
}

function main(): void {
  const files = filesOnCommandLine();
  app.setName('Namesake');
  // Two instances would take each other's open reviews for crashed ones, so a second hands its files to the first.
  if (!app.requestSingleInstanceLock({ files })) {
    console.log('Namesake is running already, and has taken over.');
    app.quit();
    return;
  }
  // Without it, recent versions of Chromium give no WebGL to a machine that has no GPU.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  registerPageScheme();
  // Sessions and most STEP files need no kernel, and open sooner while none is starting.
  const started = start(files.length > 0 ? 0 : WARM_WORKERS);
  started.then(
    ({ workbench }) => workbench.openFiles(files),
    (error: unknown) => {
      dialog.showErrorBox('Namesake cannot start', messageOf(error));
      app.exit(1);
    },
  );

  async function bringUp(paths: string[]): Promise<void> {
    const { window, workbench } = await started;
    if (window.isMinimized()) window.restore();
    window.focus();
    workbench.openFiles(paths);
  }
  app.on('second-instance', (_event, _argv, _folder, data) => void bringUp((data as { files: string[] }).files));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void bringUp([path]);
  });
  app.on('window-all-closed', () => app.quit());
}

main();
