/**
 * `npm run bench:window -- PAIR...`: what a decision, a hover and a filter cost in the real window. A pair is a folder
 * with before.* and after.*, or a session. Script time is the CPU time of the page's thread less style and
 * layout; Chromium's own script counter misses the promise jobs that React renders in.
 */
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type App, launchApp } from '../../e2e/harness/app';
import { drawn, settled } from '../../e2e/harness/viewport';
import { InputError } from '../../kernel/errors';
import { runScript } from '../script';

/** Milliseconds of script for one action, at the median. */
const BUDGET_MS = 50;
const REPEATS = 7;

interface Action {
  name: string;
  /** Not timed. */
  prepare?(round: number): Promise<unknown>;
  act(round: number): Promise<unknown>;
}

function actionsOf({ page }: App): Action[] {
  const press = (key: string): Promise<void> => page.keyboard.press(key);
  const first = (round: number, key: string): Promise<unknown> => (round === 0 ? press(key) : Promise.resolve());
  // From the empty corner of the before view to its middle, where a fitted model is.
  const leave = (): Promise<void> => page.mouse.move(300, 90);
  const hover = (round: number): Promise<void> => page.mouse.move(452 + 4 * round, 368);
  const chip = page.getByRole('button', { name: /^Modified [\d,]+$/ });
  let spot = { x: 0, y: 0 };
  const findChip = async (): Promise<void> => {
    spot = (await chip.boundingBox()) ?? spot;
  };
  const selectUndecided = async (): Promise<void> => {
    await page.getByRole('listbox').evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
    await page
      .getByRole('option')
      .filter({ hasNotText: /Approved|Rejected/ })
      .nth(6)
      .click();
  };
  return [
    { name: 'filter by kind', act: (round) => press(round % 2 ? '1' : '2') },
    { name: 'hover an edge', prepare: leave, act: hover },
    { name: 'hover a face', prepare: (round) => first(round, '1').then(leave), act: hover },
    { name: 'filter by relation', prepare: findChip, act: () => page.mouse.click(spot.x + 8, spot.y + 8) },
    {
      name: 'filter by text',
      prepare: (round) => first(round, '/'),
      act: (round) => press(round % 2 ? 'Backspace' : 'e'),
    },
    { name: 'next row', prepare: (round) => first(round, 'Escape'), act: () => press('j') },
    { name: 'approve', prepare: selectUndecided, act: () => press('a') },
    { name: 'reject', prepare: selectUndecided, act: () => press('x') },
    { name: 'undo', act: () => press('Control+z') },
  ];
}

/** What the window shows, to tell that an action did something. */
async function appearance(app: App): Promise<string> {
  return `${(await drawn(app)).frames} ${await app.page.evaluate('document.body.innerHTML')}`;
}

function filesOf(pair: string): string[] {
  if (!statSync(pair).isDirectory()) return [pair];
  return ['before.', 'after.'].map((side) => join(pair, readdirSync(pair).find((f) => f.startsWith(side)) ?? side));
}

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Whether every action kept to the budget. */
async function measure(pair: string): Promise<boolean> {
  const app = await launchApp({ files: filesOf(pair) });
  try {
    await settled(app);
    const devtools = await app.page.context().newCDPSession(app.page);
    await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
    const clocks = async (): Promise<{ script: number; thread: number }> => {
      const { metrics } = await devtools.send('Performance.getMetrics');
      const ms = (name: string): number => 1000 * (metrics.find((metric) => metric.name === name)?.value ?? Number.NaN);
      const thread = ms('TaskDuration');
      return { script: thread - ms('LayoutDuration') - ms('RecalcStyleDuration'), thread };
    };
    const rows: Record<string, Record<string, number>> = {};
    for (const { name, prepare, act } of actionsOf(app)) {
      const spent: { script: number; thread: number }[] = [];
      for (let round = 0; round < REPEATS; round++) {
        await prepare?.(round);
        await settled(app);
        const shown = await appearance(app);
        const start = await clocks();
        await act(round);
        await settled(app);
        const end = await clocks();
        if ((await appearance(app)) !== shown)
          spent.push({ script: end.script - start.script, thread: end.thread - start.thread });
      }
      if (spent.length < REPEATS / 2)
        throw new InputError(`${basename(pair)}: "${name}" changed nothing in the window.`);
      rows[name] = {
        'script ms': Math.round(median(spent.map(({ script }) => script))),
        slowest: Math.round(Math.max(...spent.map(({ script }) => script))),
        'with style and layout': Math.round(median(spent.map(({ thread }) => thread))),
        'draw calls': (await drawn(app)).calls,
      };
    }
    console.log(`${basename(pair)}: ${await app.page.getByText(/→ [\d,]+ faces$/).innerText()}`);
    console.table(rows);
    return app.errors.length === 0 && Object.values(rows).every((row) => row['script ms'] < BUDGET_MS);
  } finally {
    await app.kill();
  }
}

runScript(async () => {
  const pairs = process.argv.slice(2);
  if (pairs.length === 0) throw new InputError('Name the folders, or sessions, to measure.');
  for (const pair of pairs) if (!(await measure(pair))) process.exitCode = 1;
});
