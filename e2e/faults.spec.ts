/** In each fault no decision is lost, no half-written file replaces a good one, and the user is told. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readSession } from '../kernel/output/session/file';
import { type App, expect, sampleFiles, scratchFolder, test } from './harness';
import { approveOne, exportInto, fixtureSession, notesOf, reviewOf } from './harness/review';

const FIXTURE_NOTE = 'Ø8 per drawing 図面';

const contentsOf = (folder: string) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'hex')]);

async function expectNotice({ page }: App, text: RegExp) {
  const notice = page.locator('.notices > *').filter({ hasText: text });
  await notice.getByRole('button', { name: 'Dismiss' }).click();
}

// These run in the main process. They are text because a compiler's helpers would be unknown there.

/** The next worker that is asked to read a model crashes instead, as it would on a fault of the kernel. */
const CRASH_READERS = new Function(
  '{ utilityProcess }',
  `const { fork } = utilityProcess;
  let victims = 1;
  utilityProcess.fork = (...words) => {
    const host = fork(...words);
    const post = host.postMessage.bind(host);
    const started = new Promise((resolve) => host.once('spawn', resolve));
    host.postMessage = (request) =>
      request.name === 'openModel' && victims-- > 0 ? started.then(() => process.kill(host.pid, 'SIGKILL')) : post(request);
    return host;
  };`,
) as () => void;

const HANG = `process.parentPort.postMessage({ type: 'progress', progress: { stage: 'Stuck' } });
  const loop = Buffer.from('0061736d01000000010401600000030201000801000a0901070003400c000b0b', 'hex');
  setTimeout(() => new WebAssembly.Instance(new WebAssembly.Module(loop)), 200);`;

/** Until `cure` is called, every new worker runs `script`, and is in `hung` while it lives. */
const REPLACE_NEW_WORKERS = new Function(
  '{ utilityProcess }',
  'script',
  `const { fork } = utilityProcess;
  globalThis.hung = new Set();
  globalThis.cure = () => void (utilityProcess.fork = fork);
  utilityProcess.fork = () => {
    const host = fork(script);
    hung.add(host.once('exit', () => hung.delete(host)));
    return host;
  };`,
) as () => void;

/** Ends every worker's process from outside, and waits until the app has seen them go. */
async function killWorkers({ electron }: App) {
  const workers = () =>
    electron.evaluate(({ app }) =>
      app
        .getAppMetrics()
        .filter(({ name }) => name === 'Namesake worker')
        .map(({ pid }) => pid),
    );
  for (const pid of await workers()) process.kill(pid, 'SIGKILL');
  await expect.poll(workers).toEqual([]);
}

test('a killed worker, a hung kernel, a bad file and a crashed page leave the review as it was', async ({ launch }) => {
  const app = await launch({ files: [fixtureSession()] });
  await app.idle();
  await approveOne(app, 'kept');
  const review = await reviewOf(app);

  await killWorkers(app);
  await app.electron.evaluate(CRASH_READERS);
  await app.answer.open(sampleFiles('bracket')[0]);
  await app.menu('Open After…');
  await expectNotice(app, /\.step could not be read\. The geometry worker stopped/);

  writeFileSync(join(app.userData, 'hang.cjs'), HANG);
  await app.electron.evaluate(REPLACE_NEW_WORKERS, join(app.userData, 'hang.cjs'));
  await app.answer.open(sampleFiles('bracket')[1]);
  await app.menu('Open After…');
  await app.page.locator('.task', { hasText: 'Stuck' }).getByRole('button', { name: 'Cancel' }).click();
  await app.idle();
  await expect.poll(() => app.electron.evaluate('hung.size')).toBe(0);
  await app.electron.evaluate('cure()');

  const truncated = join(scratchFolder(), 'half.step');
  writeFileSync(truncated, readFileSync(sampleFiles('bracket')[1]).subarray(0, 5000));
  await app.answer.open(truncated);
  await app.menu('Open After…');
  await expectNotice(app, /half\.step: .*(truncated|cut)/);
  expect(await reviewOf(app)).toEqual(review);

  await app.invoke('review.swap');
  expect(notesOf(await reviewOf(app))).toEqual(expect.arrayContaining([FIXTURE_NOTE, 'kept']));

  // Playwright gives a crashed page up, so the new one is read from the main process.
  await app.electron.evaluate(({ BrowserWindow }) => {
    const page = BrowserWindow.getAllWindows()[0].webContents;
    process.kill(page.getOSProcessId(), 'SIGKILL');
    return new Promise<void>((loaded) => page.once('did-finish-load', () => loaded()));
  });
  const shown = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );
  await expect.poll(shown).toMatch(/2 decided/);
});

test('decisions come back after the app is killed, and after the session file is damaged', async ({ launch }) => {
  const session = fixtureSession();
  const first = await launch({ files: [session] });
  await first.idle();
  await approveOne(first, 'one');
  await approveOne(first, 'two');
  await first.kill();

  const app = await launch({ userData: first.userData });
  await app.page.getByRole('button', { name: 'Recover' }).click();
  await expect(app.page.getByText('3 decided')).toBeVisible();
  expect(notesOf(await reviewOf(app))).toEqual([FIXTURE_NOTE, 'one', 'two']);

  await app.invoke('review.close');
  await app.answer.press('Recover');
  await app.invoke('open.paths', { paths: [session] });
  await app.invoke('review.save', {});
  await app.invoke('review.close');

  const damaged = readFileSync(session);
  damaged.fill(0, 1000, 1100);
  writeFileSync(session, damaged);
  await app.answer.press('Recover');
  await app.invoke('open.paths', { paths: [session] });
  expect((await app.dialogs()).shown.at(-1)).toMatch(/plate\.namesake: this session file is damaged.*\n.*3 decisions/);
  await app.invoke('review.save', {});
  expect(notesOf(await readSession(session))).toEqual([FIXTURE_NOTE, 'one', 'two']);

  const stranger = join(scratchFolder(), 'from a colleague.namesake');
  writeFileSync(stranger, damaged);
  await app.answer.open(stranger);
  await app.menu('Open…');
  await expect(app.page.getByRole('alert')).toContainText('from a colleague.namesake: this session file is damaged');
  expect(notesOf(await reviewOf(app))).toHaveLength(3);
  await app.invoke('open.paths', { paths: [fixtureSession()] });
  await expect(app.page.getByRole('alert')).toHaveCount(0);
  expect((await app.dialogs()).unanswered).toEqual([]);
});

test('a Windows that shuts down leaves the review to recover, and no report of a crash', async ({ launch }) => {
  const session = fixtureSession();
  const first = await launch({ files: [session] });
  await first.idle();
  await approveOne(first, 'before the shutdown');
  const ended = once(first.electron.process(), 'exit');
  await first.electron.evaluate(({ BrowserWindow }) => {
    setTimeout(() => BrowserWindow.getAllWindows()[0].emit('session-end'));
  });
  expect(await ended).toEqual([0, null]);

  const app = await launch({ userData: first.userData });
  const offers = app.page.getByRole('list', { name: 'Reviews to recover' });
  await expect(offers).toContainText('2 decisions autosaved');
  await expect(offers).not.toContainText('unexpectedly');

  // Without a folder, Electron 43 and later would open every dialog in Downloads.
  await app.answer.open();
  await app.invoke('open.dialog', {});
  expect((await app.dialogs()).folders).toEqual([dirname(session)]);
});

test('a save or an export that cannot be written leaves the old files, and autosave catches up', async ({ launch }) => {
  const session = fixtureSession();
  const folder = dirname(session);
  const app = await launch({ files: [session], obeyPermissions: true });
  await app.idle();
  await exportInto(app, folder);
  const good = contentsOf(folder);

  async function expectWritesRefused(cause: RegExp) {
    await app.menu('Save');
    await expectNotice(app, new RegExp(`Cannot write .*plate\\.namesake: ${cause.source}`));
    await expect(exportInto(app, folder, 'Replace')).rejects.toThrow(cause);
    expect(contentsOf(folder)).toEqual(good);
  }

  await approveOne(app, 'without permission');
  if (process.platform !== 'win32') {
    chmodSync(folder, 0o555);
    await expectWritesRefused(/permission is denied/);
    chmodSync(folder, 0o755);
  }
  // A real full disk needs a mount. Under a size limit the system likewise takes part of a write, then refuses.
  if (process.platform === 'linux') {
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${app.electron.process().pid}`, `--fsize=${bytes}:`]);
    await app.electron.evaluate(() => void process.on('SIGXFSZ', () => {}));
    limitFiles(512);
    await approveOne(app, 'without room');
    await expectNotice(app, /Autosave is failing: the disk/);
    await expectWritesRefused(/the disk/);
    await app.answer.press('Cancel');
    await expect(app.invoke('review.close')).rejects.toThrow('Cancelled.');
    limitFiles('unlimited');
    await expect(app.page.getByText('Autosaved', { exact: true })).toBeVisible();
  }

  const notes = notesOf(await reviewOf(app));
  await app.invoke('review.close');
  await app.page.getByRole('button', { name: 'Recover' }).click();
  await expect(app.page.getByText('Autosaved', { exact: true })).toBeVisible();
  await app.answer.press('Save');
  await app.quit();
  expect(notesOf(await readSession(session))).toEqual(notes);
});
