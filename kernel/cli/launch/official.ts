import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError } from '../../base/errors';
import type { Log, Runtime } from './runtime';

/** Ms. Enough for 120 MB on a slow line; a firewall that drops packets must not hang us for good. */
const DOWNLOAD_TIMEOUT_MS = 15 * 60_000;

const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};

function electronPackage(): { folder: string; version: string } {
  try {
    const manifest = createRequire(__filename).resolve('electron/package.json');
    return { folder: dirname(manifest), version: JSON.parse(readFileSync(manifest, 'utf8')).version };
  } catch {
    throw new InputError('The workbench needs the "electron" package, which is missing. Install Namesake again.');
  }
}

/** The official Electron if it is on this machine already. Asks no server. */
export function installedOfficialRuntime(): Runtime | null {
  const localCopy = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const folder = localCopy || join(electronPackage().folder, 'dist');
  const executable = join(folder, EXECUTABLES[process.platform] ?? 'electron');
  if (!existsSync(executable)) {
    if (localCopy) throw new InputError(`ELECTRON_OVERRIDE_DIST_PATH is set, but there is no ${executable}.`);
    return null;
  }
  const versionFile = join(folder, 'version');
  const version = existsSync(versionFile) ? readFileSync(versionFile, 'utf8').trim().replace(/^v/, '') : '(unknown)';
  return { kind: 'official', version, folder, executable };
}

function downloadFailure(version: string, cause: string, fallback: string): InputError {
  return new InputError(
    [
      `The workbench needs Electron ${version}, which could not be downloaded (${cause}). There are three ways on:`,
      '  A mirror:          set ELECTRON_MIRROR to its address and try again.',
      `  A local copy:      unzip electron-v${version}-${process.platform}-${process.arch}.zip and set ELECTRON_OVERRIDE_DIST_PATH to that folder.`,
      `  The test runtime:  ${fallback}`,
      "                     This is an old Electron from a third party's npm package, for Linux x64 only.",
      'The other commands, such as `namesake compare`, need no Electron.',
    ].join('\n'),
  );
}

/**
 * Downloads it if need be, with Electron's own installer, which checks the checksum and honours mirrors.
 * `fallback` is the command to suggest should that fail.
 */
export async function officialRuntime(
  log: Log,
  fallback = 'npm start -- --test-runtime   (or: namesake open --test-runtime)',
): Promise<Runtime> {
  const installed = installedOfficialRuntime();
  if (installed) return installed;
  const { folder, version } = electronPackage();
  log(`Downloading Electron ${version}…`);
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  let complaints = '';
  installer.stderr.on('data', (text: Buffer) => {
    complaints += text;
  });
  await once(installer, 'close');
  const downloaded = installedOfficialRuntime();
  if (downloaded) return downloaded;
  const cause = /^\w*Error[^:\n]*: (.+)$/m.exec(complaints)?.[1] ?? 'no answer';
  throw downloadFailure(version, cause === 'fetch failed' ? 'the server cannot be reached' : cause, fallback);
}
