import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cylinder, DOWN, plane, Z } from '../kernel/assembly/testing/finders';
import { loadModel } from '../kernel/read/load';
import { readSource } from '../kernel/read/source';
import { type App, expect, ROOT, scratchFolder, test } from './harness';

const brepOf = async (path: string) =>
  (await loadModel(await readSource(path), { mesh: false, rendition: false })).brep;

async function positionOf(app: App, id: string) {
  await app.idle();
  const { open } = await app.invoke('assembly.view');
  return open?.components
    .find((component) => component.id === id)
    ?.matrix.slice(12, 15)
    .map((value) => Number(value.toFixed(6)) + 0);
}

test('an assembly is built, revised, mended, recovered after a crash, saved and exported', async ({ launch }) => {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'samples', 'assembly'), folder, { recursive: true });
  const file = (name: string): string => join(folder, name);
  let app = await launch();
  let { page } = app;
  const rows = () => page.getByRole('listbox', { name: 'Constraints' }).getByRole('option');
  const [base, revised, pulley, sleeve] = await Promise.all(
    ['base', 'base-b', 'pulley', 'sleeve'].map((name) => brepOf(file(`${name}.step`))),
  );
  const choose = async (field: string, { stepId }) => {
    const list = page.getByLabel(field, { exact: true });
    await list.selectOption({
      label: await list.locator('option', { hasText: new RegExp(`#${stepId} `) }).innerText(),
    });
  };

  await page.getByRole('tab', { name: 'Assembly' }).click();
  await expect(page.getByText('Assemble parts, then replace one')).toBeVisible();
  await app.answer.open(file('base.step'), file('pulley.step'), file('sleeve.step'));
  await page.keyboard.press('i');
  await expect(page.getByText('3 components, 0 constraints, 12 degrees of freedom.')).toBeVisible();

  // The pulley goes on its post by two clicks in the view.
  await page.keyboard.press('c');
  for (const [layer, brep] of Object.entries({ base, pulley })) {
    const index = brep.faces.indexOf(cylinder(brep, 6));
    const { x, y } = await page.evaluate((entity) => window.namesakeViewport.locate(entity), {
      layer,
      kind: 'face',
      index,
    });
    await page.mouse.click(x, y);
  }
  await expect(page.getByRole('button', { name: 'Concentric' })).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Enter');
  await expect(rows()).toHaveText([/Concentric.*OK/]);

  // The others come from the lists, as they would without a pointer.
  for (const [count, onBase, other, onOther] of [
    [2, plane(base, Z, 12), 'pulley', plane(pulley, DOWN, 0)],
    [3, cylinder(base, 2.5, [46, 0, 0]), 'sleeve', cylinder(sleeve, 2.5)],
  ] as const) {
    await page.keyboard.press('c');
    await choose('Entity A', onBase);
    await page.getByLabel('Component B').selectOption(other);
    await choose('Entity B', onOther);
    await page.getByLabel('Entity B').press('Enter');
    await expect(rows()).toHaveCount(count);
    await expect(page.getByRole('region', { name: 'Constraint', exact: true })).toContainText(`c${count}`);
  }
  expect(await positionOf(app, 'pulley')).toEqual([0, 0, 12]);

  await page.getByRole('listbox', { name: 'Components' }).getByText('base').click();
  await app.answer.open(file('base-b.step'));
  await page.keyboard.press('r');
  await expect(page.getByRole('region', { name: 'Old view' })).toContainText('base.step');
  await expect(page.getByRole('region', { name: 'New view' })).toContainText('base-b.step');
  await expect(rows()).toHaveText([/OK/, /OK/, /Lost/]);
  expect(await positionOf(app, 'pulley')).toEqual([0, 0, 18]);

  await page.keyboard.press('Control+z');
  await expect(rows()).toHaveText([/OK/, /OK/, /OK/]);
  expect(await positionOf(app, 'pulley')).toEqual([0, 0, 12]);
  await page.keyboard.press('Control+Shift+z');
  await expect(rows()).toHaveText([/OK/, /OK/, /Lost/]);

  await app.kill();
  app = await launch({ userData: app.userData });
  page = app.page;
  await page.getByRole('tab', { name: 'Assembly' }).click();
  await page.getByRole('button', { name: 'Restore' }).click();
  await expect(rows()).toHaveText([/OK/, /OK/, /Lost/]);

  await page.keyboard.press('n');
  await expect(page.getByText('base-b.step has no counterpart of it.')).toBeVisible();
  await page.keyboard.press('o');
  await choose('Entity A', cylinder(revised, 6));
  await page.keyboard.press('Enter');
  await expect(rows()).toHaveText([/OK/, /OK/, /OK/]);
  expect((await positionOf(app, 'sleeve'))?.slice(0, 2)).toEqual([0, 0]);

  await app.answer.press('Cancel');
  await expect(app.invoke('assembly.close')).rejects.toThrow('Cancelled.');
  await app.answer.save(file('mine.json'));
  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  const saved = JSON.parse(readFileSync(file('mine.json'), 'utf8'));
  expect(saved.components.map((component) => component.file)).toEqual(['base-b.step', 'pulley.step', 'sleeve.step']);

  await app.answer.save(file('mine.step'));
  await page.getByRole('button', { name: 'Export STEP' }).click();
  await expect(page.getByText('Exported mine.step.')).toBeVisible();
  await app.answer.open(file('mine.step'));
  await page.keyboard.press('Control+o');
  await expect(page.getByRole('listbox', { name: 'Components' }).getByRole('option')).toHaveText([
    /base-b/,
    /pulley/,
    /sleeve/,
  ]);
  await expect(rows().first()).toContainText('inferred');
  expect(await positionOf(app, 'pulley')).toEqual([0, 0, 18]);
});
