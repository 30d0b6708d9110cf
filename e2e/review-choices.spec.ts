import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NO_CHOICES } from '../kernel/compare/review/choices';
import { readSession } from '../kernel/output/session/file';
import { expect, scratchFolder, test } from './harness';
import { fixtureSession, reviewOf } from './harness/review';

test('settings and edits of the summary are typed, undone, and recovered after a crash', async ({ launch }) => {
  const session = fixtureSession();
  const app = await launch({ files: [session] });
  const { page } = app;
  const press = async (key) => {
    await page.keyboard.press(key);
    await app.idle();
  };
  const enter = async (text) => {
    await page.keyboard.type(text);
    await press('Enter');
  };
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const row = (text) => page.getByRole('listbox', { name: 'Matches' }).getByRole('option').filter({ hasText: text });
  await app.idle();

  await test.step('a tolerance is taken as typed, and nonsense is refused', async () => {
    await press('t');
    await enter('0,05 mm');
    await expect(field('Same within')).toHaveValue('0.05');
    await press('t');
    await enter('fine');
    await expect(page.getByText('“fine” is no tolerance')).toBeVisible();
    await expect(field('Same within')).toHaveValue('0.05');
    await field('Ask below').focus();
    await enter('60');
    await expect(field('Ask below')).toHaveValue('60');
    await press('Control+z');
    await expect(field('Ask below')).toHaveValue('');
    await field('Reviewer').focus();
    await enter('QA');
  });

  await test.step('a line is reworded, another struck and a third added', async () => {
    await row('2 holes Ø6 → Ø8').click();
    await press('e');
    await enter('Opened for M8');
    await expect(page.getByText('Computed: 2 holes Ø6 → Ø8')).toBeVisible();
    await row('Slot added').click();
    await press('Delete');
    await expect(row('Slot added').locator('.struck')).toBeVisible();
    await press('Shift+e');
    await enter('Material <b>unchanged</b>');
    await expect(row('Material <b>unchanged</b>')).toHaveCount(1);
    await expect(field('Add a line')).toHaveValue('');
  });

  await test.step('a rewording outlives its line, and is marked', async () => {
    await row('Opened for M8').click();
    await press('ArrowRight');
    await press('x');
    await expect(row('Opened for M8')).toContainText('Outdated');
    await press('Control+z');
    await expect(row('Opened for M8')).not.toContainText('Outdated');
  });

  await test.step('the verdict follows the tolerance, and the report is saved as PDF', async () => {
    await press('t');
    const verdict = page.getByRole('region', { name: 'Verdict' });
    await expect(verdict).toContainText('Different: deviates by up to 3 mm');
    await enter('4');
    await expect(verdict).toContainText('Equal within 4 mm');
    await press('Control+z');
    const folder = scratchFolder();
    await app.answer.open(folder);
    await page.getByRole('button', { name: 'Save as PDF' }).click();
    await expect(page.getByText('Exported 1 file')).toBeVisible();
    const pdf = readFileSync(join(folder, 'plate-a-to-plate-b-report.pdf'), 'latin1');
    expect(pdf).toMatch(/^%PDF.*\/Subtype \/Image/s);
  });

  const { choices } = await reviewOf(app);
  expect(choices).toMatchObject({ ...NO_CHOICES, tolerance: 0.05, reviewer: 'QA', lineEdits: { length: 3 } });
  await app.kill();
  const again = await launch({ userData: app.userData });
  await again.answer.press('Recover');
  await again.invoke('open.paths', { paths: [session] });
  const recovered = await reviewOf(again);
  expect(recovered.choices).toEqual(choices);

  await test.step('the next revision gets the settings and the face sets, and a summary of its own', async () => {
    const top = recovered.matching.matches.find(({ kind, relation }) => kind === 'face' && relation === 'split');
    await again.invoke('review.putFaceSet', { reviewId: recovered.id, name: 'TOP', before: top.before, after: [] });
    const path = join(scratchFolder(), 'plate-c.step');
    writeFileSync(path, (await readSession(session)).models.after.source.bytes);
    await again.invoke('review.next', { path });
    expect((await reviewOf(again)).choices).toEqual({
      ...choices,
      lineEdits: [],
      faceSets: [{ name: 'TOP', before: top.after, after: [] }],
    });
  });
});
