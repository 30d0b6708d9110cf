/**
 * Times, in the real app, reopening a session against first opening the pair, each from the start screen until the
 * views are drawn; and the main process's share of a decision.
 */
import { basename, join } from 'node:path';
import { launchApp, scratchFolder } from '../../e2e/harness/app';
import { pairFiles } from '../../e2e/harness/review';
import { AutosaveStore } from '../../electron/autosave/store';
import { Desk } from '../../electron/review/desk';
import { prepareDecisions } from '../../kernel/compare/matching/decide';
import type { Match } from '../../kernel/compare/matching/types';
import { brepsOf } from '../../kernel/compare/review/comparison';
import { approve, override, reject } from '../../kernel/compare/review/decisions';
import type { Review, ReviewDelta } from '../../kernel/compare/review/types';
import { readSession } from '../../kernel/output/session/file';
import { printTable, type Row, type Settings, type Verdict, workbenchPairs } from './measure';
import { untilDrawn, untilQuiet } from './opening';

const MAX_REOPENING_RATIO = 0.3;
const MAX_DECISION_MS = 50;
const TRIALS = 7;

async function timeOpening(paths: string[], userData: string, saveAs?: string): Promise<number> {
  const app = await launchApp({ userData });
  try {
    await untilQuiet(app);
    const start = performance.now();
    await app.invoke('open.paths', { paths });
    await untilDrawn(app);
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
const DECISIONS: Record<string, (review: Review, one: Match, other: Match) => ReviewDelta | null> = {
  Approve: (review, one) => approve(review, [one.id], signature),
  Reject: (review, one) => reject(review, [one.id], signature),
  Override: (review, { before }, { after }) => override(review, { kind: 'face', before, after }, signature),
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

export async function benchSessions(settings: Settings): Promise<Verdict[]> {
  const rows: Row[] = [];
  const verdicts: Verdict[] = [];
  for (const folder of workbenchPairs(settings)) {
    const [Pair, session] = [basename(folder), join(scratchFolder(), 'review.namesake')];
    const user = scratchFolder();
    const first = await timeOpening(pairFiles(folder), user, session);
    const again = await timeOpening([session], user);
    // Another user has no recognised features in the cache.
    const elsewhere = await timeOpening([session], scratchFolder());
    const decisions = await timeDecisions(session);
    rows.push({
      Pair,
      'First open': first,
      Reopening: again,
      'By another user': elsewhere,
      ...Object.fromEntries(decisions),
    });
    const slowest = Math.max(...decisions.map(([, ms]) => ms));
    verdicts.push(
      { work: `Reopening against the first open, ${Pair}`, value: again / first, unit: '×', most: MAX_REOPENING_RATIO },
      {
        work: `Slowest kind of decision in the main process, ${Pair}`,
        value: slowest,
        unit: 'ms',
        most: MAX_DECISION_MS,
      },
    );
  }
  printTable('Opening in the workbench, and a decision in its main process, in ms', rows);
  return verdicts;
}
