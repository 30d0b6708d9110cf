import { installedOfficialRuntime, officialRuntime } from '../kernel/cli/launch/official';
import type { Runtime } from '../kernel/cli/launch/runtime';
import { testRuntime } from '../kernel/cli/launch/test-runtime';

/** What tests run on: the official Electron once it is installed, unless NAMESAKE_RUNTIME names one. */
export async function availableRuntime(): Promise<Runtime> {
  if (process.env.NAMESAKE_RUNTIME === 'official') return officialRuntime(console.log);
  const official = process.env.NAMESAKE_RUNTIME === 'test' ? null : installedOfficialRuntime();
  return official ?? testRuntime(console.log);
}
