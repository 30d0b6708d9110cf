import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { runtimeFile } from '../base/runtime';
import { officialRuntime } from './launch/official';
import { appEnvironment, describeRuntime, isShutdown, type Runtime, sandboxSwitches } from './launch/runtime';
import { hasDisplay, libraryPackages, missingLibraries, sandboxAdvice } from './launch/system-packages';
import { testRuntime } from './launch/test-runtime';
import { print } from './terminal';

/** Characters. Enough of Chromium's last words to tell why it died. */
const LOG_TAIL_LENGTH = 2000;

/** Chromium logs a stream of harmless complaints, so they are shown only when it fails. */
async function runUntilQuit(runtime: Runtime, paths: string[]): Promise<void> {
  const app = spawn(runtime.executable, [...sandboxSwitches(), ...paths], {
    stdio: ['ignore', 'inherit', 'pipe'],
    env: appEnvironment(),
  });
  let log = '';
  app.stderr.on('data', (text: Buffer) => {
    if (process.env.NAMESAKE_DEBUG) process.stderr.write(text);
    log = `${log}${text}`.slice(-LOG_TAIL_LENGTH);
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => app.kill(signal));
  const [code, signal] = await once(app, 'close');
  if (code === 0 || app.killed || isShutdown(code)) return;
  if (/SUID sandbox helper|No usable sandbox/.test(log)) throw new InputError(sandboxAdvice(runtime));
  if (/Missing X server/.test(log)) throw new InputError(`The display ${process.env.DISPLAY} cannot be opened.`);
  throw new Error(`The workbench ended abnormally (${signal ?? `exit code ${code}`}).\n${log}`);
}

async function openWorkbench(files: string[], options: { testRuntime?: boolean }): Promise<void> {
  if (files.length > 2) throw new InputError('Give a session, or two models: namesake open [BEFORE AFTER | SESSION]');
  const missing = files.find((file) => !existsSync(file));
  if (missing !== undefined) throw new InputError(`${missing}: there is no such file.`);

  const runtime = await (options.testRuntime ? testRuntime(print) : officialRuntime(print));
  const libraries = missingLibraries(runtime);
  if (libraries.length > 0)
    throw new InputError(
      `The workbench lacks ${libraries.join(', ')}. On Debian or Ubuntu:\n  sudo apt-get install ${libraryPackages().join(' ')}`,
    );
  if (!hasDisplay())
    throw new InputError('The workbench needs a display, and DISPLAY is not set. `namesake compare` needs none.');

  print(`Starting the workbench on ${describeRuntime(runtime)}.`);
  await runUntilQuit(runtime, [runtimeFile('..'), ...files.map((file) => resolve(file))]);
}

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('start the workbench, on two revisions or a saved session if given')
    .argument('[files...]', 'BEFORE AFTER, or SESSION')
    .option('--test-runtime', 'use an old Electron from a third-party npm package (Linux x64)')
    .action(openWorkbench);
}
