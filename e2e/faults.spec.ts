/** In each fault no decision is lost, no half-written file replaces a good one, and the user is told. */
import { execFileSync } from 'node:child_process';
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
const THREADS = `(process.getBuiltinModule?.('worker_threads') ?? process.mainModule.require('worker_threads'))`;

/** The pool's two workers are each ended as soon as they report progress on reading a model. */
const KILL_READERS = `{
  const { prototype } = ${THREADS}.Worker;
  const post = prototype.postMessage;
  let victims = 2;
  prototype.postMessage = function (request) {
    if (request.name === 'loadModel' && victims-- > 0)
      this.removeAllListeners('message').once('message', () => this.terminate());
    post.call(this, request);
  };
  undefined;
}`;

/** Until `cure` is called, every new worker hangs in an endless loop of WebAssembly. */
const HANG_NEW_WORKERS = `{
  const threads = ${THREADS};
  const Real = threads.Worker;
  const hang = \`require('worker_threads').parentPort.postMessage({ type: 'progress', progress: { stage: 'Stuck' } });
    const loop = Buffer.from('0061736d01000000010401600000030201000801000a0901070003400c000b0b', 'hex');
    new WebAssembly.Instance(new WebAssembly.Module(loop));\`;
  globalThis.hung = new Set();
  globalThis.cure = () => void (threads.Worker = Real);
  threads.Worker = function () {
    const worker = new Real(hang, { eval: true });
    hung.add(worker.once('exit', () => hung.delete(worker)));
    return worker;
  };
  undefined;
}`;

test('a killed worker, a hung kernel, a bad file and a crashed page leave the review as it was', async ({ launch }) => {
  const app = await launch({ files: [fixtureSession()] });
  await app.idle();
  await approveOne(app, 'kept');
  const review = await reviewOf(app);

  await app.electron.evaluate(KILL_READERS);
  for (const file of sampleFiles('bracket')) {
    await app.answer.open(file);
    await app.menu('Open After…');
    await expectNotice(app, /\.step could not be read\. The geometry worker stopped/);
  }

  await app.electron.evaluate(HANG_NEW_WORKERS);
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
