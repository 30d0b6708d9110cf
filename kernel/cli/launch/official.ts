import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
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

/** The installer writes `path.txt` last, so without it the download was cut off while it was unpacked. */
function isWhole({ folder, version }: { folder: string; version: string }): boolean {
  return existsSync(join(folder, 'path.txt')) && versionIn(join(folder, 'dist')) === version;
}

function versionIn(folder: string): string {
  const file = join(folder, 'version');
  return existsSync(file) ? readFileSync(file, 'utf8').trim().replace(/^v/, '') : '(unknown)';
}

/** The official Electron if it is on this machine already. Asks no server. */
export function installedOfficialRuntime(): Runtime | null {
  const localCopy = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!localCopy && !isWhole(electronPackage())) return null;
  const folder = localCopy || join(electronPackage().folder, 'dist');
  const executable = join(folder, EXECUTABLES[process.platform] ?? 'electron');
  if (!existsSync(executable)) {
    if (localCopy) throw new InputError(`ELECTRON_OVERRIDE_DIST_PATH is set, but there is no ${executable}.`);
    return null;
  }
  return { kind: 'official', version: versionIn(folder), folder, executable };
}

/** The installer uses a proxy only when it is told to, and does not know of the one that npm is set up with. */
function installerEnvironment(): NodeJS.ProcessEnv {
  const { env } = process;
  const ofSystem = env.https_proxy || env.HTTPS_PROXY || env.http_proxy || env.HTTP_PROXY;
  if (ofSystem) return { ...env, ELECTRON_GET_USE_PROXY: 'true' };
  const ofNpm = env.npm_config_https_proxy || env.npm_config_proxy;
  if (!ofNpm) return env;
  const exceptions = env.no_proxy || env.NO_PROXY || env.npm_config_noproxy || '';
  return { ...env, ELECTRON_GET_USE_PROXY: 'true', http_proxy: ofNpm, https_proxy: ofNpm, no_proxy: exceptions };
}

function downloadFailure(version: string, cause: string, fallback: string): InputError {
  return new InputError(
    [
      `The workbench needs Electron ${version}, which could not be downloaded (${cause}). There are four ways on:`,
      '  A proxy:           set HTTPS_PROXY to its address and try again.',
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
  // Should this attempt be cut off too, what an earlier one left must not pass for a whole Electron.
  rmSync(join(folder, 'path.txt'), { force: true });
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: installerEnvironment(),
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
