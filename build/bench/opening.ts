import { setTimeout } from 'node:timers/promises';
import type { App } from '../../e2e/harness/app';

const POLL_MS = 10;
const PATIENCE_MS = 600_000;

const QUIET_PERCENT = 3;

/** The start-up of the workers is hidden behind the start screen, so it counts for neither opening. */
export async function untilQuiet({ electron }: App): Promise<void> {
  // Each call gives the share of the machine that a process has used since the last.
  const busyPercent = (): Promise<number> =>
    electron.evaluate(({ app }) => app.getAppMetrics().reduce((sum, { cpu }) => sum + cpu.percentCPUUsage, 0));
  await busyPercent();
  for (let second = 0; second < PATIENCE_MS / 1000; second++) {
    await setTimeout(1000);
    if ((await busyPercent()) < QUIET_PERCENT) return;
  }
}

/** Playwright's own waiting compiles its test in the page, which the content security policy forbids. */
export async function untilDrawn({ page }: App): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await page.evaluate('window.namesakeViewport?.drawn().calls > 0'))) {
    if (performance.now() > deadline) throw new Error('The views were never drawn.');
    await setTimeout(POLL_MS);
  }
}
