import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, ROOT, scratchFolder, test } from './harness';

const FIXTURES = join(ROOT, 'kernel', 'compare', 'ids', 'fixtures');
const FACE_NAME = /#(\d+) = ADVANCED_FACE\('([^']*)'/g;

const faceNamesIn = (path) =>
  new Map([...readFileSync(path, 'utf8').matchAll(FACE_NAME)].map(([, id, name]) => [Number(id), name]));

test('exports what the user decided, asks first, spares the inputs, and goes on to the next revision', async ({
  launch,
}) => {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  // The before model has the very name that the export of the after model would get.
  copyFileSync(join(FIXTURES, 'version-1-a.step'), at('plate-ids.step'));
  copyFileSync(join(FIXTURES, 'version-1-d.step'), at('plate.step'));
  const app = await launch({ files: [at('plate-ids.step'), at('plate.step')] });
  const { page, answer } = app;
  await app.idle();
  const dialog = page.getByRole('dialog', { name: 'Export' });
  const exportFiles = async (count) => {
    await dialog.getByRole('button', { name: `Export ${count}` }).click();
    await app.idle();
  };

  await test.step('an open question stops the export until the user agrees', async () => {
    await page.keyboard.press('Control+e');
    await expect(dialog).toContainText('2 questions still open');
    await answer.press('Keep reviewing');
    await exportFiles('5 files');
    await expect
      .poll(async () => (await app.dialogs()).shown)
      .toEqual([expect.stringContaining('2 questions are still open')]);
    expect(readdirSync(folder)).toHaveLength(2);
  });

  await test.step('it never takes the name of an input', async () => {
    await answer.press('Export anyway');
    await answer.open(folder);
    await page.keyboard.press('Control+e');
    await exportFiles('5 files');
    await expect(page.getByText('Exported 5 files')).toBeVisible();
    expect(readFileSync(at('plate-ids.step'))).toEqual(readFileSync(join(FIXTURES, 'version-1-a.step')));
    expect([...faceNamesIn(at('plate-ids-2.step')).values()]).toContain('INLET [unconfirmed]');
    expect(readFileSync(at('plate-ids-to-plate-report-2.html'), 'utf8')).toContain('2 open questions');
  });

  const out = scratchFolder();
  await test.step('a decision governs it, and an earlier file is replaced only on request', async () => {
    for (const left of ['1 to review', 'Nothing to review']) {
      await page.getByRole('listbox', { name: 'Matches' }).getByRole('option').first().click();
      await page.keyboard.press('a');
      await expect(page.getByRole('heading', { name: left })).toBeVisible();
    }
    await page.keyboard.press('Control+e');
    await expect(dialog).toContainText('No open questions');
    for (const name of ['Before model with IDs', 'Match map as JSON', 'Match map as CSV'])
      await dialog.getByRole('checkbox', { name }).uncheck();
    writeFileSync(join(out, 'plate-ids.step'), 'earlier');
    await answer.open(out);
    await answer.press('Replace');
    await exportFiles('2 files');
    await expect(page.getByText('Exported 2 files')).toBeVisible();
    expect(readdirSync(out).sort()).toEqual(['plate-ids-to-plate-report.html', 'plate-ids.step']);
    expect([...faceNamesIn(join(out, 'plate-ids.step')).values()]).toContain('INLET');
    expect(readFileSync(join(out, 'plate-ids-to-plate-report.html'), 'utf8')).toMatch(/Approved <time/);
  });

  await test.step('the next revision inherits the IDs', async () => {
    writeFileSync(at('next.step'), readFileSync(at('plate.step'), 'utf8').replace(FACE_NAME, "#$1 = ADVANCED_FACE(''"));
    await answer.open(at('next.step'));
    await page.getByRole('button', { name: 'Next revision' }).click();
    await expect(page.getByRole('banner')).toContainText('next.step');
    await answer.open(out);
    await page.keyboard.press('Control+e');
    await exportFiles('2 files');
    await expect(page.getByText('next-ids.step, ')).toBeVisible();
    expect(faceNamesIn(join(out, 'next-ids.step'))).toEqual(faceNamesIn(join(out, 'plate-ids.step')));
  });
  expect((await app.dialogs()).unanswered).toEqual([]);
});
