import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, ROOT, scratchFolder, test } from './harness';
import { pairFiles, reviewOf } from './harness/review';
import { clickEntity } from './harness/viewport';

test('attachments are compared, decided, gathered in a set, and carried', async ({ launch }) => {
  const app = await launch({ files: pairFiles(join(ROOT, 'samples', 'plate-pmi')) });
  const { page, answer } = app;
  await app.idle();
  const { models } = await reviewOf(app);
  const afterFace = (fits) => ({
    layer: 'after',
    kind: 'face' as const,
    index: models.after.brep.faces.findIndex(({ surface }) => fits(surface)),
  });
  const list = page.getByRole('listbox', { name: 'Attachments' });
  const row = (text) => list.getByRole('option').filter({ hasText: text });

  await test.step('a tighter tolerance is in the summary and on its face', async () => {
    await page
      .getByRole('option')
      .filter({ hasText: /flatness 0.05/i })
      .click();
    await expect(
      page.getByRole('region', { name: 'Attached' }).getByRole('img', { name: 'flatness 0.02' }),
    ).toBeVisible();
  });

  await test.step('a face set is made from a face', async () => {
    await clickEntity(
      app,
      afterFace(({ normal }) => normal?.[0] === 1),
    );
    await page.getByRole('textbox', { name: 'New face set' }).fill('LOAD');
    await page.getByRole('button', { name: 'Make' }).click();
    await expect(page.getByRole('region', { name: 'Attached' })).toContainText('LOAD');
  });

  await test.step('a lost dimension is re-pointed, undone and dropped, and a stale one takes its new size', async () => {
    await page.getByRole('button', { name: /^Attached/ }).click();
    await row('Ø4 ±0.01').click();
    await page.keyboard.press('o');
    await clickEntity(
      app,
      afterFace(({ radius }) => radius === 2.5),
    );
    await page.keyboard.press('Enter');
    await expect(row('Ø4 ±0.01')).toContainText('Its nominal becomes Ø5');
    await page.keyboard.press('Control+z');
    await expect(row('Ø4 ±0.01')).toContainText('Lost');
    await row('Ø4 ±0.01').click();
    await page.keyboard.press('x');
    await page.getByRole('button', { name: 'Carry it as Ø22' }).click();
    await expect(list).not.toContainText('To decide');
  });

  await test.step('the export holds what was decided', async () => {
    const folder = scratchFolder();
    await page.keyboard.press('Control+e');
    const dialog = page.getByRole('dialog', { name: 'Export' });
    for (const name of ['Before model with', 'report.html', 'as CSV'])
      await dialog.getByRole('checkbox', { name }).uncheck();
    for (const name of ['Carry attachments', 'FreeCAD macro', 'for gmsh'])
      await dialog.getByRole('checkbox', { name }).check();
    await answer.open(folder);
    await dialog.getByRole('button', { name: 'Export 4 files' }).click();
    await expect(page.getByText('Exported 4 files')).toBeVisible();
    const textOf = (name) => readFileSync(join(folder, name), 'utf8');
    expect(textOf('after-ids.step')).toContain('LENGTH_MEASURE(22.)');
    expect(textOf('after-ids.step')).not.toContain('LENGTH_MEASURE(4.)');
    expect(textOf('after-ids.step')).toContain("PRESENTATION_LAYER_ASSIGNMENT('LOAD'");
    expect(textOf('namesake-sets.geo')).toMatch(/^LOAD\(\) = /m);
    expect(textOf('Namesake.FCMacro')).toContain('def replace_revision');
  });

  await test.step('the next revision is compared with what was taken along', async () => {
    await answer.press('Take them along');
    await app.invoke('review.next', { path: join(ROOT, 'samples', 'plate-pmi', 'after.step') });
    await app.idle();
    await page.getByRole('button', { name: /^Attached/ }).click();
    await expect(row('Ø22 ±0.02')).toBeVisible();
  });
});
