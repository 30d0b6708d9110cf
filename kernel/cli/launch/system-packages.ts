import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Runtime } from './runtime';

/** The shared libraries that Electron needs and this Linux lacks. */
export function missingLibraries({ executable }: Runtime): string[] {
  if (process.platform !== 'linux') return [];
  const listing = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? '';
  return [...new Set([...listing.matchAll(/(\S+) => not found/g)].map(([, library]) => library))];
}

/** The Debian and Ubuntu packages that hold them. */
export function libraryPackages(): string[] {
  const renamed = spawnSync('apt-cache', ['show', 'libasound2t64'], { stdio: 'ignore' }).status === 0;
  const sound = renamed ? 'libasound2t64' : 'libasound2';
  return ['libgtk-3-0', 'libnss3', sound, 'libgbm1', 'libxss1', 'libxtst6', 'fonts-dejavu-core'];
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Chromium's sandbox needs user namespaces, which some distributions restrict, or else a helper owned by root. */
export function sandboxAdvice({ folder }: Runtime): string {
  const helper = `'${join(folder, 'chrome-sandbox')}'`;
  return `This system keeps Electron from starting its sandbox. To allow it:\n  sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
}
