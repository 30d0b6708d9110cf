/** A 150 MB assembly in the real app, against one of a tenth of the size. */
import { join } from 'node:path';
import { type App, launchApp } from '../../e2e/harness/app';
import { settled } from '../../e2e/harness/viewport';
import { sum } from '../../kernel/base/collections';
import { writeLargeAssembly } from './large-assembly';
import { printTable, type Settings, type Verdict } from './measure';
import { untilDrawn, untilQuiet } from './opening';
import { MOST_GROWTH } from './scale';

const MEGABYTES = [15, 150];
/** Ms between two looks at the app's memory. */
const POLL_MS = 500;

/** Of all the app's processes together. */
async function megabytesOf({ electron }: App): Promise<number> {
  const kilobytes = await electron.evaluate(({ app }) =>
    app.getAppMetrics().map(({ memory }) => memory.workingSetSize),
  );
  return sum(kilobytes, (size) => size) / 1024;
}

/** Ms from the key until the window has drawn the decision. */
async function timeApproval(app: App): Promise<number> {
  const { page } = app;
  const shown = (): Promise<string> => page.evaluate('document.body.innerHTML');
  const matches = page.getByRole('listbox', { name: 'Matches' });
  await matches.evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
  await matches.getByRole('option').nth(6).click({ timeout: 300_000 });
  await settled(app);
  const former = await shown();
  const start = performance.now();
  await page.keyboard.press('a');
  await settled(app);
  const elapsed = performance.now() - start;
  if ((await shown()) === former) throw new Error('Approving a match changed nothing in the window.');
  return elapsed;
}

async function review(paths: string[]): Promise<{ openMs: number; approveMs: number; peakMb: number }> {
  const app = await launchApp();
  let peakMb = 0;
  const look = async (): Promise<void> => {
    peakMb = Math.max(await megabytesOf(app).catch(() => 0), peakMb);
  };
  const watch = setInterval(look, POLL_MS);
  try {
    await untilQuiet(app);
    const start = performance.now();
    await app.invoke('open.paths', { paths });
    await untilDrawn(app);
    const openMs = performance.now() - start;
    await untilQuiet(app);
    const approveMs = await timeApproval(app);
    if (app.errors.length > 0) throw new Error(`The window reported: ${app.errors[0]}`);
    return { openMs, approveMs, peakMb };
  } finally {
    clearInterval(watch);
    await app.kill();
  }
}

export async function benchAssembly({ data, scratch }: Settings): Promise<Verdict[]> {
  const results = [];
  for (const megabytes of MEGABYTES) {
    const { files, parts } = writeLargeAssembly(data, join(scratch, 'assembly'), megabytes * 2 ** 20);
    results.push({ megabytes, parts, ...(await review([files.before, files.after])) });
  }
  printTable(
    'Two revisions of an assembly in the workbench',
    results.map(({ megabytes, parts, openMs, approveMs, peakMb }) => ({
      'MB a file': megabytes,
      Parts: parts,
      'Seconds to open': openMs / 1000,
      'Seconds to approve': approveMs / 1000,
      'Peak MB': peakMb,
    })),
  );
  const [small, large] = results;
  return [
    { work: 'Time to open, 150 MB against 15 MB', value: large.openMs / small.openMs, unit: '×', most: MOST_GROWTH },
    { work: 'Memory, 150 MB against 15 MB', value: large.peakMb / small.peakMb, unit: '×', most: MOST_GROWTH },
  ];
}
