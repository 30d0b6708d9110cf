import { spawnSync } from 'node:child_process';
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
