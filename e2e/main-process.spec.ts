import { spawnSync } from 'node:child_process';
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { availableRuntime } from '../build/available-runtime';
import { appEnvironment, sandboxSwitches } from '../kernel/cli/launch/runtime';
import { readSession } from '../kernel/output/session/file';
import { expect, ROOT, scratchFolder, test } from './harness';
import { approveOne, exportInto, fixtureSession, notesOf, reviewOf } from './harness/review';

test('the page is confined, and the main process checks what it sends', async ({ launch }) => {
  const app = await launch({ files: [fixtureSession()] });
  await app.idle();
  const { page } = app;
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate('[typeof require, typeof process, Object.keys(window.namesake)]')).toEqual([
    'undefined',
    'undefined',
    ['invoke', 'listen', 'pathOf'],
  ]);

  const { id } = await reviewOf(app);
  await expect(app.invoke('constructor' as never)).rejects.toThrow('There is no such command.');
  const chosen = { reviewId: id, kind: 'face', before: [0], after: [0] } as const;
  await expect(app.invoke('review.override', { ...chosen, after: [-1] })).rejects.toThrow(/cannot take this/);
  await expect(app.invoke('review.override', { ...chosen, after: [999] })).rejects.toThrow(/has no such face/);
  await expect(app.invoke('review.override', { ...chosen, reviewId: id + 1 })).rejects.toThrow(/no longer the open/);

  // Each of these would work, were it not forbidden.
  const violations = await page.evaluate(`new Promise((resolve) => {
    const seen = [];
    document.addEventListener('securitypolicyviolation', (event) => seen.push(event.effectiveDirective) === 2 && resolve(seen));
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    fetch('data:,').catch(() => {});
  })`);
  expect(violations).toEqual(['script-src-elem', 'connect-src']);
  expect(await page.evaluate('[window.ran, window.open("index.html")]')).toEqual([undefined, null]);
  await app.electron.evaluate(async ({ BrowserWindow }) => {
    const contents = BrowserWindow.getAllWindows()[0].webContents;
    const attempt = new Promise((resolve) =>
      contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    await contents.executeJavaScript('location.href = "index.html?elsewhere"');
    if (!(await attempt)) throw new Error('The page was allowed to navigate.');
  });
  expect(app.errors.splice(0).filter((error) => !/Content Security Policy/.test(error))).toEqual([]);
});

test('a second instance hands over its file; recent files, alignment, saving and the next revision', async ({
  launch,
}) => {
  const session = fixtureSession();
  const app = await launch({ files: [fixtureSession()] });
  await app.idle();
  const words = [...sandboxSwitches(), `--user-data-dir=${app.userData}`, ROOT, session];
  expect(spawnSync((await availableRuntime()).executable, words, { env: appEnvironment() }).status).toBe(0);
  await expect(app.page.getByTitle(session)).toBeVisible();
  await app.idle();
  await app.menu('Close Review');
  await expect(app.page.getByText('plate.namesake')).toHaveCount(2);
  await app.menu('plate.namesake');
  await expect(app.page.getByTitle(session).getByText('Saved')).toBeVisible();

  await approveOne(app, 'mine');
  await app.invoke('review.align', { align: false });
  expect(await reviewOf(app)).toMatchObject({ align: false, matching: { alignment: null } });
  await app.invoke('review.undo');
  expect((await reviewOf(app)).align).toBe(true);

  utimesSync(session, 1, 1);
  await app.answer.press('Cancel');
  expect(await app.invoke('review.save', {})).toBe(false);
  expect((await app.dialogs()).shown.at(-1)).toMatch(/has changed since you opened it/);
  const { models, decisions } = await readSession(session);
  expect(decisions.size).toBe(1);

  // A crossed pair of holes can reach the next comparison only through the IDs.
  const hole = (side, x) =>
    models[side].brep.faces.findIndex((f) => f.surface.type === 'cylinder' && Math.abs(f.centroid[0] - x) < 1);
  const reviewId = (await reviewOf(app)).id;
  const [left, right] = [15, 45].map((x) => [hole('before', x), hole('after', 60 - x)]);
  for (const [before, after] of [left, right])
    await app.invoke('review.override', { reviewId, kind: 'face', before: [before], after: [after] });
  const notes = notesOf(await reviewOf(app));
  const json = (await exportInto(app, scratchFolder())).find((path) => path.endsWith('.json'));
  const { stepId } = models.before.brep.faces[left[0]];
  const { id } = JSON.parse(readFileSync(json, 'utf8'))
    .matches.flatMap((match) => match.before)
    .find((entity) => entity.stepId === stepId);

  const next = join(scratchFolder(), 'plate-c.step');
  writeFileSync(next, models.after.source.bytes);
  await app.answer.press('Continue anyway');
  await app.invoke('review.next', { path: next });
  const chained = await reviewOf(app);
  expect([chained.models.before.name, chained.models.after.name]).toEqual(['plate-b.step', 'plate-c.step']);
  expect(chained.models.before.brep.faces[left[1]].name).toContain(id);

  await app.invoke('review.close');
  await app.page.getByRole('button', { name: 'Recover' }).click();
  await expect(app.page.getByText('Autosaved', { exact: true })).toBeVisible();
  expect(notesOf(await reviewOf(app))).toEqual(notes);
});
