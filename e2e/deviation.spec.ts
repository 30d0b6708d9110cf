import { join } from 'node:path';
import { compareBreps } from '../kernel/compare/compare';
import { brepsOf } from '../kernel/compare/review/comparison';
import { startReview } from '../kernel/compare/review/history';
import { shapeBuilders } from '../kernel/occt/testing/shapes';
import { readSession, writeSession } from '../kernel/output/session/file';
import { load } from '../kernel/step/testing/files';
import { expect, scratchFolder, test } from './harness';
import { fixtureSession } from './harness/review';
import { clickEntity, locate, settled } from './harness/viewport';

// A 60 × 40 × 8 plate. After, its holes are Ø8 and not Ø6, and a slot 6 wide and 3 deep crosses its top at x = 30.
test('gives a verdict, colours the deviation, and measures', async ({ launch }) => {
  const session = fixtureSession();
  const { models } = await readSession(session);
  const face = (layer, centroid) => ({
    layer,
    kind: 'face',
    index: models[layer].brep.faces.findIndex((one) =>
      one.centroid.every((x, axis) => Math.abs(x - centroid[axis]) < 0.01),
    ),
  });
  const app = await launch({ files: [session] });
  const { page } = app;
  const region = (name) => page.getByRole('region', { name, exact: true });
  const choose = async (menu, item) => {
    await page.getByRole('button', { name: menu }).click();
    await page.getByRole('menu').getByText(item, { exact: true }).click();
  };
  const verdict = region('Verdict').getByRole('heading');
  await expect(verdict).toHaveText('Different: deviates by up to 3 mm');

  await test.step('the map has a legend and a value under the pointer', async () => {
    await page.keyboard.press('Shift+D');
    await expect(region('Deviation legend')).toContainText('−3');
    const { x, y } = await locate(app, face('after', [15, 20, 4]));
    await page.mouse.move(x, y);
    await expect(page.locator('.viewport-tip')).toContainText(/greatest on this face −1 mm/);
    await page.keyboard.press('Shift+D');
  });

  await test.step('measures within a model and between the two, in either unit', async () => {
    // From the top, no edge lies within reach of the click on the slot's floor.
    await page.keyboard.press('Shift+6');
    await page.keyboard.press('Shift+M');
    await clickEntity(app, face('before', [30, 20, 8]));
    await clickEntity(app, face('after', [30, 20, 5]));
    await expect(region('Measure')).toContainText(/Between the two modelsLeast distance3 mm/);
    await choose('Units and mouse', 'Inches');
    await expect(region('Measure')).toContainText('0.1181 in');
    await page.keyboard.press('Escape');
    await expect(region('Measure')).toBeHidden();
    await expect(verdict).toHaveText('Different: deviates by up to 0.1181 in');
  });

  await test.step('cuts on a face from the context menu, and at a typed position', async () => {
    const { x, y } = await locate(app, face('after', [30, 20, 5]));
    await page.mouse.click(x, y, { button: 'right' });
    await page.getByRole('menuitem', { name: 'Section on this face' }).click();
    await expect(page.getByLabel('Section offset from the face')).toHaveValue('0');
    await expect(locate(app, face('before', [30, 20, 8]))).rejects.toThrow('No view shows');
    await page.getByRole('button', { name: 'Z', exact: true }).click();
    await page.getByLabel('Section coordinate').fill('6,35 mm');
    await page.keyboard.press('Enter');
    await expect(page.getByLabel('Section coordinate')).toHaveValue('0.25');
    await page.keyboard.press('s');
  });

  await test.step('the cube turns the view, and the mouse follows its preset', async () => {
    const sides = page.locator('.view-cube .side');
    await page.keyboard.press('Shift+1');
    await expect(sides).toHaveCount(3);
    await page.locator('.view-cube .spot', { hasText: /^View from the top$/ }).click();
    await expect(sides).toHaveCount(1);
    await choose('Units and mouse', 'Mouse as in SolidWorks');
    const drag = async (button) => {
      await page.mouse.move(500, 300);
      await page.mouse.down({ button });
      await page.mouse.move(560, 350, { steps: 2 });
      await page.mouse.up({ button });
      await settled(app);
    };
    await drag('left');
    await expect(sides).toHaveCount(1);
    await drag('middle');
    await expect(sides).toHaveCount(3);
  });

  await test.step('the tolerance decides the verdict, and the preferences outlast the window', async () => {
    await page.getByLabel('Same within').fill('3 mm');
    await page.keyboard.press('Enter');
    await expect(verdict).toHaveText('Equal within 0.1181 in');
    await page.reload();
    await expect(verdict).toHaveText('Equal within 0.1181 in');
  });
});

test('cuts to a question whose faces are buried', async ({ launch }) => {
  const s = await shapeBuilders();
  const hollow = (radius) =>
    load(s.stepBytes(s.cut(s.box([0, 0, 0], [40, 30, 20]), s.sphere([12, 11, 9], radius))), 'part.step', true);
  const models = { before: await hollow(4), after: await hollow(5) };
  const matching = compareBreps(brepsOf(models));
  const index = models.after.brep.faces.findIndex(({ surface }) => surface.type === 'sphere');
  for (const match of matching.matches)
    match.status = match.kind === 'face' && match.after.includes(index) ? 'review' : 'auto';
  const session = join(scratchFolder(), 'hollow.namesake');
  await writeSession(session, startReview(models, matching));

  const app = await launch({ files: [session] });
  const { page } = app;
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('deviates by up to 1 mm');
  const cavity = { layer: 'after', kind: 'face', index };
  await expect(locate(app, cavity)).rejects.toThrow('No view shows');
  await page.keyboard.press('j');
  await expect(page.getByText('Cut to the question')).toBeVisible();
  await locate(app, cavity);
  await page.keyboard.press('Escape');
  await expect(page.getByText('Cut to the question')).toBeHidden();
});
