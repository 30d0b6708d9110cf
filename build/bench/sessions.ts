/**
 * `npm run bench:sessions -- PAIR_FOLDER...` times, in the real app, reopening a session against first opening the
 * pair, each from the start screen until the views are drawn; and the main process's share of a decision.
 */
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type App, launchApp, scratchFolder } from '../../e2e/harness/app';
import { pairFiles } from '../../e2e/harness/review';
import { AutosaveStore } from '../../electron/autosave/store';
import { Desk } from '../../electron/review/desk';
import { InputError } from '../../kernel/errors';
import { prepareDecisions } from '../../kernel/matching/decide';
import type { Match } from '../../kernel/matching/types';
import { brepsOf } from '../../kernel/report/comparison';
import { approve, override, reject } from '../../kernel/review/decisions';
import type { Review, ReviewPatch } from '../../kernel/review/types';
import { readSession } from '../../kernel/session/file';
import { runScript } from '../script';

const MAX_REOPENING_RATIO = 0.3;
const MAX_DECISION_MS = 50;
const TRIALS = 7;

/** The start-up of the workers is hidden behind the start screen, so it counts for neither opening. */
async function untilQuiet({ electron }: App): Promise<void> {
  const busyMs = (): Promise<number> => electron.evaluate(() => process.cpuUsage().user / 1000);
  for (let former = -Infinity, now = await busyMs(); now - former > 20; [former, now] = [now, await busyMs()])
    await setTimeout(1000);
}

async function timeOpening(paths: string[], saveAs?: string): Promise<number> {
  const app = await launchApp();
  try {
    await untilQuiet(app);
    const start = performance.now();
    await app.invoke('open.paths', { paths });
    await app.page.waitForFunction('window.namesakeViewport?.drawn().calls > 0');
    const elapsed = performance.now() - start;
    if (saveAs) {
      await app.answer.save(saveAs);
      await app.invoke('review.save', {});
    }
    return elapsed;
  } finally {
    await app.kill();
  }
}

const signature = { time: new Date().toISOString() };
const DECISIONS: Record<string, (review: Review, one: Match, other: Match) => ReviewPatch | null> = {
  approve: (review, one) => approve(review, [one.id], signature),
  reject: (review, one) => reject(review, [one.id], signature),
  override: (review, { before }, { after }) => override(review, { kind: 'face', before, after }, signature),
};

/** The median of each kind, in ms: the matcher, the new state and the journal. */
async function timeDecisions(session: string): Promise<[name: string, ms: number][]> {
  const review = await readSession(session);
  const desk = new Desk(new AutosaveStore(scratchFolder(), () => {}));
  await desk.show(review, {}, async () => {});
  prepareDecisions(brepsOf(review.models), review.matching);
  const faces = review.matching.matches.filter((m) => m.kind === 'face' && m.before.length * m.after.length > 0);
  const spread = (position: number): Match => faces[Math.floor((position * faces.length) / (2 * TRIALS))];
  return Object.entries(DECISIONS).map(([name, decide]) => {
    const times = Array.from({ length: TRIALS }, (_, trial) => {
      const start = performance.now();
      const patch = decide(desk.require(), spread(2 * trial), spread(2 * trial + 1));
      if (patch) desk.take({ type: 'do', patch });
      const elapsed = performance.now() - start;
      desk.take({ type: 'undo' });
      return elapsed;
    });
    return [name, times.sort((a, b) => a - b)[TRIALS >> 1]];
  });
}

function report(text: string, value: number, limit: number): void {
  console.log(`  ${text} (target ${limit}: ${value <= limit ? 'met' : 'MISSED'})`);
  if (value > limit) process.exitCode = 1;
}

runScript(async () => {
  const folders = process.argv.slice(2);
  if (folders.length === 0) throw new InputError('Name one or more folders that hold before.* and after.*.');
  for (const folder of folders) {
    console.log(folder);
    const session = join(scratchFolder(), 'review.namesake');
    const first = await timeOpening(pairFiles(folder), session);
    const again = await timeOpening([session]);
    const times = `first open ${first.toFixed(0)} ms, reopening ${again.toFixed(0)} ms`;
    report(`${times}: ${(again / first).toFixed(2)}×`, again / first, MAX_REOPENING_RATIO);
    for (const [name, ms] of await timeDecisions(session)) report(`${name} ${ms.toFixed(1)} ms`, ms, MAX_DECISION_MS);
  }
});
