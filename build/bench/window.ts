/**
 * `npm run bench:window -- PAIR...`: what a decision, a hover and a filter cost in the real window. A pair is a folder
 * with before.* and after.*, or a session. Times are CPU time, so that a busy machine does not lengthen them.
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
  const hover = async (round: number): Promise<void> => page.mouse.move(440 + 9 * round, 350 + 5 * round);
  const chips = page.getByRole('group', { name: 'Relations' }).getByRole('button');
  let chip = { x: 0, y: 0 };
  const findChip = async (): Promise<void> => {
    chip = (await chips.last().boundingBox()) ?? chip;
  };
  return [
    { name: 'hover a face', act: hover },
    { name: 'hover an edge', prepare: () => press('2'), act: hover },
    { name: 'filter by kind', act: (round) => press(round % 2 ? '2' : '1') },
    { name: 'filter by relation', prepare: findChip, act: () => page.mouse.click(chip.x + 8, chip.y + 8) },
    { name: 'filter by text', prepare: () => press('/'), act: (round) => press('eplan1s'[round]) },
    { name: 'next row', prepare: (round) => (round ? Promise.resolve() : press('Escape')), act: () => press('j') },
    { name: 'approve', prepare: () => press('j'), act: () => press('a') },
    { name: 'reject', prepare: () => press('j'), act: () => press('x') },
    { name: 'undo', act: () => press('Control+z') },
  ];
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
      return { script: ms('ScriptDuration'), thread: ms('TaskDuration') };
    };
    const rows: Record<string, Record<string, number>> = {};
    for (const { name, prepare, act } of actionsOf(app)) {
      const spent: { script: number; thread: number }[] = [];
      for (let round = 0; round < REPEATS; round++) {
        await prepare?.(round);
        await settled(app);
        const start = await clocks();
        await act(round);
        await settled(app);
        const end = await clocks();
        spent.push({ script: end.script - start.script, thread: end.thread - start.thread });
      }
      rows[name] = {
        'script ms': Math.round(median(spent.map(({ script }) => script))),
        slowest: Math.round(Math.max(...spent.map(({ script }) => script))),
        'with layout and paint': Math.round(median(spent.map(({ thread }) => thread))),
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
