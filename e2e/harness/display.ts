import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { isRoot, type Runtime } from '../../kernel/cli/launch/runtime';
import { hasDisplay, libraryPackages, missingLibraries } from '../../kernel/cli/launch/system-packages';

export function ensureSystemPackages(runtime: Runtime): void {
  const lacksXvfb = !hasDisplay() && spawnSync('Xvfb', ['-help']).error !== undefined;
  if (!lacksXvfb && missingLibraries(runtime).length === 0) return;
  const packages = (): string[] => ['xvfb', 'xauth', ...libraryPackages()];
  if (!isRoot())
    throw new Error(`The Electron tests need system packages:\n  sudo apt-get install ${packages().join(' ')}`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages()], options);
}

/** On headless Linux, starts an X server on a free display number that lasts as long as this process. */
export async function ensureDisplay(): Promise<void> {
  if (hasDisplay()) return;
  const settings = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', settings, { stdio: ['ignore', 'pipe', 'ignore'] });
  process.once('exit', () => server.kill());
  const [number] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    once(server, 'exit').then(() => []),
  ]);
  if (!number) throw new Error('Xvfb did not start.');
  process.env.DISPLAY = `:${number}`;
  server.stdout.destroy();
  server.unref();
}
