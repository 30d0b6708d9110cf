/**
 * What a decision, a hover and a filter cost in the real window. A pair is a folder
 * with before.* and after.*, or a session. Script time is the CPU time of the page's thread less style and
 * layout; Chromium's own script counter misses the promise jobs that React renders in.
 */
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { type App, launchApp } from '../../e2e/harness/app';
import { drawn, settled } from '../../e2e/harness/viewport';
import { InputError } from '../../kernel/base/errors';
import { filesOf, median, printTable, type Settings, type Verdict, workbenchPairs } from './measure';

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
    const matches = page.getByRole('listbox', { name: 'Matches' });
    await matches.evaluate((list) => list.scrollTo(0, list.scrollHeight / 2));
    await matches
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

type Cost = Record<'Script ms' | 'Slowest ms' | 'With style and layout' | 'Draw calls', number> & { Action: string };

async function measure(pair: string): Promise<Cost[]> {
  const app = await launchApp({ files: statSync(pair).isDirectory() ? Object.values(filesOf(pair)) : [pair] });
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
    const rows: Cost[] = [];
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
      rows.push({
        Action: name,
        'Script ms': median(spent.map(({ script }) => script)),
        'Slowest ms': Math.max(...spent.map(({ script }) => script)),
        'With style and layout': median(spent.map(({ thread }) => thread)),
        'Draw calls': (await drawn(app)).calls,
      });
    }
    if (app.errors.length > 0) throw new Error(`The window reported: ${app.errors[0]}`);
    printTable(`In the window: ${basename(pair)}, ${await app.page.getByText(/→ [\d,]+ faces$/).innerText()}`, rows);
    return rows;
  } finally {
    await app.kill();
  }
}

export async function benchWindow(settings: Settings): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  const calls: number[] = [];
  for (const pair of workbenchPairs(settings)) {
    const rows = await measure(pair);
    const value = Math.max(...rows.map((row) => row['Script ms']));
    verdicts.push({ work: `Slowest action in the window, ${basename(pair)}`, value, unit: 'ms', most: BUDGET_MS });
    calls.push(Math.max(...rows.map((row) => row['Draw calls'])));
  }
  if (settings.pairs.length > 0) return verdicts;
  return [
    ...verdicts,
    { work: 'Draw calls, panel-10k against the real part', value: calls[1] / calls[0], unit: '×', most: 1 },
  ];
}
