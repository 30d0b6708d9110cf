import { expect, test } from './harness';

test('the start screen opens a sample of each task', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  async function open(title: string, tab: string, shows: string | RegExp) {
    await page.getByRole('region', { name: 'Samples' }).getByText(title).click();
    await expect(page.getByRole('tabpanel', { name: tab })).toContainText(shows);
    await expect(page.getByRole('tabpanel', { name: tab })).toBeVisible();
    await app.idle();
    await app.invoke('review.close');
    await page.getByRole('tab', { name: 'Matches' }).click();
  }
  await open('Bearing plate with PMI', 'Matches', 'Flatness 0.05 → 0.02');
  await open('Bearing block from FreeCAD', 'Matches', /Summary of changes/);
  await open('Replacing a part', 'Assembly', /\d+ components/);
  expect((await app.dialogs()).shown).toEqual([]);
});
