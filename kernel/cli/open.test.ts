import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runWithBrokenMirror } from '../../build/testing/mirror';
import { runtimeFile } from '../base/runtime';
import { isShutdown } from './launch/runtime';

// An installation of its own, which has not downloaded Electron even where the checkout has.
const home = mkdtempSync(join(tmpdir(), 'namesake-open-'));
const bin = join(home, 'dist', 'cli.cjs');
const electron = dirname(require.resolve('electron/package.json'));

beforeAll(() => {
  cpSync(runtimeFile('cli.cjs'), bin);
  cpSync(runtimeFile('code'), join(home, 'dist', 'code'), { recursive: true });
  for (const file of ['package.json', 'install.js', 'checksums.json'])
    cpSync(join(electron, file), join(home, 'node_modules', 'electron', file));
  const downloader = dirname(dirname(require.resolve('@electron/get', { paths: [electron] })));
  mkdirSync(join(home, 'node_modules', '@electron'));
  symlinkSync(downloader, join(home, 'node_modules', '@electron', 'get'), 'junction');
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

/** A local copy keeps every one of these runs from downloading anything. */
function openWithLocalCopy(words, env = {}) {
  return spawnSync(process.execPath, [bin, 'open', ...words], {
    cwd: home,
    encoding: 'utf8',
    env: { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: join(home, 'copy'), ...env },
  });
}

test.each([
  [404, /404/],
  [200, /checksum/i],
])('a mirror that answers %i gets one plain message with the ways on', async (status, cause) => {
  const { code, stderr, requests } = await runWithBrokenMirror(process.execPath, [bin, 'open'], status);
  expect(requests[0]).toMatch(/electron-v45\..*\.zip$/);
  expect(code).toBe(2);
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/ELECTRON_MIRROR[\s\S]*ELECTRON_OVERRIDE_DIST_PATH[\s\S]*npm start -- --test-runtime/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ['HTTP_PROXY', 1],
  ['npm_config_https_proxy', 1],
  [undefined, 0],
])('with %s set, the download takes %i tunnels through a proxy', async (variable, count) => {
  const { requests, tunnels } = await runWithBrokenMirror(process.execPath, [bin, 'open'], 404, variable);
  expect(requests[0]).toMatch(/\.zip$/);
  expect(tunnels).toHaveLength(count);
});

test('an Electron whose unpacking was cut off is downloaded again', async () => {
  const dist = join(home, 'node_modules', 'electron', 'dist');
  mkdirSync(join(dist, 'Electron.app/Contents/MacOS'), { recursive: true });
  for (const name of ['electron', 'electron.exe', 'Electron.app/Contents/MacOS/Electron'])
    writeFileSync(join(dist, name), '');
  writeFileSync(join(dist, 'version'), require('electron/package.json').version);
  const { code, stderr, requests } = await runWithBrokenMirror(process.execPath, [bin, 'open']);
  expect([code, requests.length]).toEqual([2, 1]);
  expect(stderr).toMatch(/could not be downloaded/);
});

test('the exit codes of a Windows that shuts down are told from those of a crash', () => {
  expect([0x40010004, 0xc000026b, 0xc000026b | 0, 0xc0000005, 1, null].map(isShutdown)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

test('slips are refused before anything is fetched', () => {
  expect(openWithLocalCopy(['gone.step'])).toMatchObject({
    status: 2,
    stderr: 'namesake: gone.step: there is no such file.\n',
  });
  expect(openWithLocalCopy([bin, bin, bin]).stderr).toMatch(/a session, or two models/);
  expect(openWithLocalCopy([], { ELECTRON_OVERRIDE_DIST_PATH: home }).stderr).toMatch(/is set, but there is no/);
});

test.runIf(process.platform === 'linux')('a local copy is given the app and whole paths, if there is a display', () => {
  mkdirSync(join(home, 'copy'));
  writeFileSync(join(home, 'copy', 'electron'), `#!/bin/sh\nprintf '%s\\n' "$@" > arguments\n`, { mode: 0o755 });
  const files = ['rev A.step', '改訂 B.step'];
  for (const file of files) writeFileSync(join(home, file), '');
  expect(openWithLocalCopy(files, { DISPLAY: '', WAYLAND_DISPLAY: '' }).stderr).toMatch(/needs a display/);
  expect(openWithLocalCopy(files, { DISPLAY: 'unused' }).status).toBe(0);
  const given = readFileSync(join(home, 'arguments'), 'utf8').trim().split('\n');
  expect(given.slice(-2)).toEqual(files.map((file) => join(home, file)));

  writeFileSync(join(home, 'copy', 'electron'), '#!/bin/sh\necho "FATAL: No usable sandbox!" >&2\nexit 1\n');
  expect(openWithLocalCopy([], { DISPLAY: 'unused' }).stderr).toMatch(/sudo chmod 4755 '.*chrome-sandbox'/);
});
