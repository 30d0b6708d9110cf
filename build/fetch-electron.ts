/** Before the Electron tests: gets the official Electron if it can be had. They fall back on the test runtime. */
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedOfficialRuntime, officialRuntime } from '../kernel/cli/launch/official';
import { cacheFolder } from '../kernel/cli/launch/runtime';
import { runScript } from './script';

/** Ms. Behind a firewall a failure can take minutes, which every test run should not pay again. */
const RETRY_AFTER_MS = 6 * 3_600_000;

runScript(async () => {
  if (process.env.NAMESAKE_RUNTIME || installedOfficialRuntime()) return;
  const marker = join(cacheFolder(), 'official-download-failed');
  const failedAt = statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - failedAt < RETRY_AFTER_MS && !process.env.ELECTRON_MIRROR) {
    console.log(`The official Electron could not be downloaded lately. To try again now, delete ${marker}.`);
    return;
  }
  try {
    await officialRuntime(console.log);
    rmSync(marker, { force: true });
  } catch {
    console.log('The official Electron could not be downloaded.');
    mkdirSync(cacheFolder(), { recursive: true });
    writeFileSync(marker, '');
  }
});
