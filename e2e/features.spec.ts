import { loadModel } from '../kernel/read/load';
import { readSource } from '../kernel/read/source';
import { expect, sampleFiles, test } from './harness';

test('shows the features of both revisions, their difference and the machining view', async ({ launch }) => {
  const app = await launch({ files: sampleFiles('bracket') });
  const { page } = app;
  await app.idle();
  await page.getByRole('tab', { name: 'Features' }).click();
  const panel = page.getByRole('tabpanel', { name: 'Features' });
  const rows = panel.getByRole('option');
  const selected = panel.getByRole('option', { selected: true });
  const details = panel.getByRole('region', { name: 'Feature', exact: true });

  await test.step('the difference gives the dimensions of both revisions', async () => {
    await expect(rows.filter({ hasText: 'Slot 116 × 6' }).first().getByRole('img', { name: 'Added' })).toBeVisible();
    await rows.filter({ hasText: 'Hole Ø22 → Ø25' }).click();
    await expect(panel.getByRole('row', { name: /^Diameter/ })).toHaveText('DiameterØ22Ø25');
  });

  await test.step('the tree nests, and opens a pattern from the keyboard', async () => {
    await rows.filter({ hasText: '4 holes Ø4 on' }).first().click();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('j');
    await expect(selected).toHaveText('Hole Ø4, 10 deep');
    await expect(details).toContainText('Nested inboss Ø44, 8 high');
  });

  await test.step('a click on a face selects its feature', async () => {
    await page.keyboard.press('Escape');
    await page.keyboard.press('h');
    const { brep } = await loadModel(await readSource(sampleFiles('bracket')[1]), { mesh: false, rendition: false });
    const index = brep.faces.findIndex(({ surface }) => surface.type === 'cylinder' && surface.radius === 22);
    const point = await page.evaluate((entity) => window.namesakeViewport.locate(entity), {
      layer: 'after',
      kind: 'face',
      index,
    });
    await page.mouse.click(point.x, point.y);
    await expect(selected).toHaveText('Boss Ø44, 8 high');
  });

  await test.step('the machining view turns the island into a ring', async () => {
    await page.keyboard.press('m');
    await page.keyboard.press('j');
    await expect(details).toContainText('Ring around boss Ø44, 8 deep');
    await expect(panel.getByRole('list', { name: 'Legend' })).toContainText('Ring');
  });

  await test.step('a feature leads to its matches, which it words', async () => {
    await panel.getByRole('button', { name: 'Show its matches' }).click();
    await expect(page.getByRole('tabpanel', { name: 'Matches' })).toContainText('Ø44 boss');
  });
});
