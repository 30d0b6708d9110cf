import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, scratchFolder, test } from './harness';

const ROOT = join(__dirname, '..');

test('marks what differs between two FreeCAD revisions, and edits a chosen body into a macro', async ({ launch }) => {
  const app = await launch({
    files: ['before', 'after'].map((side) => join(ROOT, 'samples', 'bearing-block', `${side}.FCStd`)),
  });
  const { page } = app;
  const features = page.getByRole('list', { name: 'Features' });

  await test.step('the features and parameters that differ are marked', async () => {
    await app.idle();
    await page.getByRole('tab', { name: 'History' }).click();
    await expect(features.getByRole('img', { name: 'changed' })).toHaveCount(3);
    await expect(features.getByRole('button', { name: /^Lead-in .*added/ })).toBeVisible();
    await features.getByRole('button', { name: /^Bearing seat/ }).click();
    await expect(page.getByRole('region', { name: 'Parameters' })).toContainText('was 10');
  });

  const folder = scratchFolder();
  const path = join(folder, 'bodies.FCStd');
  copyFileSync(join(ROOT, 'kernel', 'history', 'freecad', 'fixtures', 'features.FCStd'), path);
  const original = readFileSync(path);

  await test.step('of several bodies, one is chosen', async () => {
    await app.invoke('history.open', { path });
    await page.getByRole('radio', { name: /^geometry_in_between/ }).check();
    await page.getByRole('button', { name: 'Open the body' }).click();
    await expect(page.getByRole('region', { name: 'From FreeCAD' })).toContainText('2 parametric, 1 as geometry');
  });

  await test.step('saving an edit writes a macro with its geometry, and leaves the document alone', async () => {
    await features.getByRole('button', { name: /^Pocket/ }).click();
    await page.getByLabel('Start depth').fill('5');
    await page.keyboard.press('Enter');
    await expect(features.getByRole('img', { name: 'changed' })).toHaveCount(1);
    await app.answer.save(join(folder, 'bodies.xml'));
    await app.invoke('history.save', { saveAs: false });
    expect(readFileSync(join(folder, 'bodies.xml'), 'utf8')).toContain('<start_depth>5</start_depth>');
    expect(readFileSync(join(folder, 'bodies.SubtractiveHelix.step'), 'latin1')).toContain('ADVANCED_FACE');
    expect(readFileSync(path).equals(original)).toBe(true);
  });
});
