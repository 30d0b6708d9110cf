import { installedOfficialRuntime } from '../kernel/cli/launch/official';
import type { Runtime } from '../kernel/cli/launch/runtime';
import { testRuntime } from '../kernel/cli/launch/test-runtime';

/** What tests run on: the official Electron once it is installed, unless NAMESAKE_RUNTIME=test. */
export async function availableRuntime(): Promise<Runtime> {
  const official = process.env.NAMESAKE_RUNTIME === 'test' ? null : installedOfficialRuntime();
  return official ?? testRuntime(console.log);
}
