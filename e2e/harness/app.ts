import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { availableRuntime } from '../../build/available-runtime';
import type { Bridge, Reply } from '../../electron/ipc/bridge';
import type { CommandInput, CommandName, CommandOutput } from '../../electron/ipc/contract';
import { appEnvironment, isRoot, sandboxSwitches } from '../../kernel/cli/launch/runtime';
import { unpack } from '../../kernel/compare/review/packing';
import { type DialogAnswers, type DialogLog, dialogLog, scriptDialogs } from './dialogs';
import { ensureDisplay } from './display';

export const ROOT: string = join(__dirname, '..', '..');

export interface LaunchOptions {
  /** As on the command line: before and after, or a session. */
  files?: string[];
  /** The `userData` of an earlier launch, to restart as the same user. */
  userData?: string;
  /** Of the page; 1280×720 unless given. */
  size?: [width: number, height: number];
  /** A packaged app to run in place of the checkout. */
  executable?: string;
  /** Takes from root its power to ignore file permissions. Other users never have it. */
  obeyPermissions?: boolean;
}

export interface App {
  page: Page;
  electron: ElectronApplication;
  userData: string;
  answer: DialogAnswers;
  dialogs(): Promise<DialogLog>;
  /** Uncaught exceptions and console errors of the page. */
  errors: string[];
  /** Sends a command as the page would. */
  invoke<Name extends CommandName>(command: Name, input?: CommandInput<Name>): Promise<CommandOutput<Name>>;
  /** Waits until the `files` are open and no task is running. */
  idle(): Promise<void>;
  /** Clicks the native menu item with this label. */
  menu(label: string): Promise<void>;
  screenshot(path: string, colorScheme?: 'light' | 'dark'): Promise<void>;
  /** Quits as a user would, and waits for the end. */
  quit(): Promise<void>;
  /** Ends it as a crash would. */
  kill(): Promise<void>;
}

const scratchFolders: string[] = [];
process.once('exit', () => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** An empty folder that is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'namesake-e2e-'));
  scratchFolders.push(folder);
  return folder;
}

/** A script, because Playwright puts its own switches before any of ours. */
function withoutOverride(program: string): string {
  const script = join(scratchFolder(), 'launch');
  const quoted = `'${program.replaceAll("'", `'\\''`)}'`;
  const drop = '--bounding-set=-dac_override --inh-caps=-dac_override';
  writeFileSync(script, `#!/bin/sh\nexec setpriv ${drop} ${quoted} "$@"\n`, { mode: 0o755 });
  return script;
}

async function invokeFrom(page: Page, command: string, input: unknown): Promise<never> {
  const bytes = await page.evaluate(
    (given) => (window as unknown as { namesake: Bridge }).namesake.invoke(given.command, given.input),
    { command, input },
  );
  const reply = unpack(bytes) as Reply;
  if (reply.outcome === 'done') return reply.value as never;
  throw new Error(reply.outcome === 'cancelled' ? 'Cancelled.' : reply.message);
}

function clickMenuItem(electron: ElectronApplication, wanted: string): Promise<void> {
  return electron.evaluate(({ Menu }, label) => {
    const items = [...(Menu.getApplicationMenu()?.items ?? [])];
    for (const item of items) items.push(...(item.submenu?.items ?? []));
    const found = items.find((item) => item.label === label && item.enabled);
    if (!found) throw new Error(`No enabled menu item is called "${label}".`);
    found.click();
  }, wanted);
}

/** Starts the built app (`npm run build`) for a user of its own. */
export async function launchApp(options: LaunchOptions = {}): Promise<App> {
  const { files = [], userData = scratchFolder(), size = [1280, 720], executable } = options;
  await ensureDisplay();
  const program = executable ?? (await availableRuntime()).executable;
  const electron = await _electron.launch({
    executablePath: options.obeyPermissions && isRoot() ? withoutOverride(program) : program,
    args: [...sandboxSwitches(), `--user-data-dir=${userData}`, ...(executable ? [] : [ROOT])].concat(
      files.map((file) => resolve(file)),
    ),
    env: appEnvironment(),
    timeout: 180_000,
  });
  const child = electron.process();
  const ended = once(child, 'exit');
  const answer = await scriptDialogs(electron);
  const page = await electron.firstWindow({ timeout: 180_000 });
  page.setDefaultTimeout(120_000);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await electron.evaluate(({ BrowserWindow }, [x, y]) => BrowserWindow.getAllWindows()[0].setContentSize(x, y), size);
  await page.waitForURL('namesake://app/**');

  return {
    page,
    electron,
    userData,
    answer,
    errors,
    dialogs: () => dialogLog(electron),
    invoke: (command, input) => invokeFrom(page, command, input),
    idle: () => invokeFrom(page, 'app.idle', undefined),
    menu: (label) => clickMenuItem(electron, label),
    async screenshot(path, colorScheme = 'light') {
      await page.emulateMedia({ colorScheme });
      await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
      await page.screenshot({ path });
    },
    async quit() {
      await electron.close();
      await ended;
    },
    async kill() {
      if (child.exitCode === null && child.signalCode === null && child.pid)
        process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
      await ended;
    },
  };
}
