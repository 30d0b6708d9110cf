import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, ROOT, scratchFolder, test } from './harness';

const sample = (name: string): string => join(ROOT, 'samples', 'assembly', name);

test('a STEP assembly gets its mates, follows a new plate, shows the interference and exports its tree', async ({
  launch,
}) => {
  const app = await launch();
  const { page } = app;
  const mates = page.getByRole('listbox', { name: 'Constraints' }).getByRole('option');
  await page.getByRole('tab', { name: 'Assembly' }).click();
  await page.getByRole('button', { name: 'Try a STEP assembly' }).click();
  await expect(page.getByRole('listbox', { name: 'Components' }).getByRole('option')).toHaveText([
    /plate/,
    /stand-1/,
    /stand-2/,
    /rotor/,
  ]);

  await mates.first().click();
  await expect(mates.first()).toContainText('inferred');
  await page.keyboard.press('a');
  await expect(mates.first()).not.toContainText('inferred');

  await page.getByRole('button', { name: 'Replace it' }).click();
  const effects = page.getByRole('region', { name: 'After replacing' });
  await expect(effects).toContainText('New interference, about 2 mm deep: plate ↔ roller');
  await expect(effects).toContainText('rotor moved 4 mm in +Z');

  const path = join(scratchFolder(), 'roller.step');
  await app.answer.press('Export anyway');
  await app.answer.save(path);
  await page.getByRole('button', { name: 'Export STEP' }).click();
  await expect(page.getByText('Exported roller.step.')).toBeVisible();
  const productsIn = (file: string) => readFileSync(file, 'latin1').match(/=PRODUCT\('[^']*'/g);
  expect(productsIn(path)).toEqual(productsIn(sample('roller.step')));

  await page.keyboard.press('Control+z');
  await expect(effects).toBeHidden();
});

test('the Matches tab pairs the product trees, and shows a changed part alone', async ({ launch }) => {
  const { page } = await launch({ files: [sample('roller.step'), sample('roller-b.step')] });
  const parts = page.getByRole('listbox', { name: 'Parts' }).getByRole('option');
  await page.getByRole('button', { name: 'Only parts that differ' }).click();
  await page.getByRole('button', { name: 'Unfold rotor' }).click();
  await expect(parts).toHaveText([
    /rotor.*changed/,
    /axle.*renamed/,
    /roller.*changed/,
    /crank.*turned/,
    ...Array(4).fill(/foot.*added/),
  ]);

  await page.getByRole('option', { name: /\(part “roller”\)/ }).click();
  await expect(page.getByRole('region', { name: 'After view' })).toContainText('roller alone');
  await page.keyboard.press('Shift+P');
  await expect(page.getByRole('region', { name: 'After view' })).not.toContainText('alone');

  await parts.nth(3).click();
  await page.keyboard.press('Shift+H');
  await expect(parts.nth(3).getByRole('button', { name: 'Hide' })).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Shift+I');
  await expect(page.getByRole('button', { name: 'Show all parts' })).toBeHidden();
});
