/** Runs one input on the command line or in the app, under a cap on memory and time. It needs Linux. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, launchApp } from '../../../e2e/harness/app';
import { DIST } from '../../bundle-node';

/** What a laptop with 16 GB can spare, and what a user will wait for. */
export const CAPS = { megabytes: 10_240, cpuSeconds: 600 };
/** Ms. */
const POLL_MS = 200;
const TICKS_PER_SECOND = 100;
const PAGES_PER_MEGABYTE = 256;

export interface Trial {
  outcome: 'done' | 'refused' | 'failed';
  message: string;
  megabytes: number;
  cpuSeconds: number;
}

/** The fields of /proc/PID/stat from the third on, for each process of a group. */
function processGroup(leader: number): Map<string, number[]> {
  const group = new Map<string, number[]>();
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      const fields = readFileSync(`/proc/${pid}/stat`, 'latin1')
        .replace(/^.*\) /s, '')
        .split(' ')
        .map(Number);
      if (fields[2] === leader) group.set(pid, fields);
    } catch {
      // It has ended since it was listed.
    }
  }
  return group;
}

async function capped(leader: number, work: Promise<Pick<Trial, 'outcome' | 'message'>>): Promise<Trial> {
  const ticks = new Map<string, number>();
  const cost = { megabytes: 0, cpuSeconds: 0 };
  let timer: NodeJS.Timeout | undefined;
  const overCap = new Promise<Pick<Trial, 'outcome' | 'message'>>((resolve) => {
    timer = setInterval(() => {
      let pages = 0;
      for (const [pid, fields] of processGroup(leader)) {
        ticks.set(pid, fields[11] + fields[12]);
        pages += fields[21];
      }
      cost.megabytes = Math.max(cost.megabytes, pages / PAGES_PER_MEGABYTE);
      cost.cpuSeconds = [...ticks.values()].reduce((sum, each) => sum + each, 0) / TICKS_PER_SECOND;
      if (cost.megabytes <= CAPS.megabytes && cost.cpuSeconds <= CAPS.cpuSeconds) return;
      clearInterval(timer);
      resolve({ outcome: 'failed', message: 'over the cap' });
      process.kill(-leader, 'SIGKILL');
    }, POLL_MS);
  });
  const result = await Promise.race([work, overCap]).finally(() => clearInterval(timer));
  return { ...result, ...cost };
}

export function onCommandLine(words: string[], folder: string): Promise<Trial> {
  const outputs =
    words[0] === 'compare' ? ['--session', 'out.namesake', '--json', 'out.json', '--step', 'out.step'] : [];
  const child = spawn(process.execPath, [join(DIST, 'cli.cjs'), ...words, ...outputs], {
    cwd: folder,
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let message = '';
  child.stderr.on('data', (text: Buffer) => {
    message += text;
  });
  const ended = once(child, 'close').then(([code]) => ({
    outcome: (['done', 'done', 'refused'] as const)[code] ?? 'failed',
    message: code === null ? `It was killed. ${message}` : message,
  }));
  return capped(child.pid as number, ended);
}

/** A review must also save, and open again. */
async function openIn(app: App, [command, ...paths]: string[], folder: string): Promise<void> {
  await app.invoke('open.paths', { paths });
  if (command === 'names') {
    await app.page
      .getByRole('region', { name: /^(Model|Feature)$/ })
      .first()
      .waitFor({ timeout: 0 });
    await app.idle();
    const problems = await app.page.getByRole('alert').allInnerTexts();
    if (problems.length > 0) throw new Error(problems.join(' '));
  }
  await app.idle();
  if (command !== 'compare') return;
  const session = join(folder, 'saved.namesake');
  await app.answer.save(session);
  await app.invoke('review.save', {});
  await app.invoke('review.close');
  await app.invoke('open.paths', { paths: [session] });
  await app.idle();
}

export async function inApp(words: string[], folder: string): Promise<Trial> {
  const app = await launchApp();
  const leader = app.electron.process().pid as number;
  const answers = (): Promise<boolean> =>
    app.idle().then(
      () => app.errors.length === 0,
      () => false,
    );
  const opened = openIn(app, words, folder).then(
    async () => ({
      outcome: (await answers()) ? ('done' as const) : ('failed' as const),
      message: app.errors.join(' '),
    }),
    async ({ message }) => ({ outcome: (await answers()) ? ('refused' as const) : ('failed' as const), message }),
  );
  return capped(leader, opened).finally(() => app.kill().catch(() => {}));
}
