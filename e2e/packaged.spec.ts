import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FuseV1Options, FuseVersion, flipFuses, getCurrentFuseWire } from '@electron/fuses';
import { availableRuntime } from '../build/available-runtime';
import { expect, ROOT, scratchFolder, test } from './harness';
import { approveOne, exportInto } from './harness/review';

test('the unpacked Linux app opens a sample, and exports a decision', async ({ launch }) => {
  test.skip(process.platform !== 'linux', 'It drives the Linux package.');
  const out = scratchFolder();
  const runtime = (await availableRuntime()).kind === 'test' ? ['--test-runtime'] : [];
  execFileSync('npx', ['tsx', 'build/package.ts', '--dir', '--out', out, ...runtime], { cwd: ROOT });
  const unpacked = join(out, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);

  const loose = join(unpacked, 'resources/app.asar.unpacked/dist');
  expect(readFileSync(join(loose, 'kernel/opencascade.wasm')).subarray(0, 4).toString()).toBe('\0asm');
  expect(existsSync(join(unpacked, 'resources/app'))).toBe(false);
  const licences = readFileSync(join(loose, 'THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const name of ['opencascade.js', 'react', 'three', 'zod']) expect(licences).toMatch(RegExp(`^${name} \\d`, 'm'));
  expect(licences).toContain('GNU LESSER GENERAL PUBLIC LICENSE');

  const executable = join(unpacked, 'namesake-workbench');
  const [OFF, ON] = Buffer.from('01');
  expect(await getCurrentFuseWire(executable)).toMatchObject({
    [FuseV1Options.RunAsNode]: OFF,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: OFF,
    [FuseV1Options.EnableNodeCliInspectArguments]: runtime.length > 0 ? ON : OFF,
    [FuseV1Options.OnlyLoadAppFromAsar]: ON,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: ON,
  });
  // Playwright drives this scratch copy through the inspector.
  await flipFuses(executable, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });

  const app = await launch({ executable });
  expect(await app.electron.evaluate((electron) => electron.app.isPackaged)).toBe(true);
  await app.invoke('open.sample', { id: 'bracket' });
  await expect.poll(() => app.page.evaluate('window.namesakeViewport?.drawn().calls ?? 0')).toBeGreaterThan(0);
  await approveOne(app, 'from the package');
  const json = (await exportInto(app, scratchFolder())).find((path) => path.endsWith('.json'));
  const { matches } = JSON.parse(readFileSync(json, 'utf8'));
  expect(matches.filter(({ status }) => status === 'approved')).toHaveLength(1);
});
