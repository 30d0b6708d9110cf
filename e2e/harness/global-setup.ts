import { availableRuntime } from '../../build/available-runtime';
import { describeRuntime } from '../../kernel/cli/launch/runtime';
import { ensureDisplay, ensureSystemPackages } from './display';

export default async function globalSetup(): Promise<void> {
  const runtime = await availableRuntime();
  console.log(`The Electron tests run on ${describeRuntime(runtime)}.`);
  ensureSystemPackages(runtime);
  await ensureDisplay();
}
