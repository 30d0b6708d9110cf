import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { edge, endCap, MacroBuilder, rectangle, side } from '../kernel/history/macro/testing/builder';
import { expect, scratchFolder, test } from './harness';

const TOP = endCap('Pad1');
const [FRONT, RIGHT, BACK] = [1, 2, 3].map((number) => side('Pad1', 'Sketch1', `Line${number}`));

test('edits a macro, picks a lost edge, loses nothing in a crash, saves and exports', async ({ launch }) => {
  const folder = scratchFolder();
  const path = join(folder, 'part.xml');
  // The chamfer takes the edge that the fillet refers to.
  writeFileSync(
    path,
    new MacroBuilder()
      .sketch('Sketch1', 'XYPlane', rectangle([0, 0], [60, 40]))
      .pad('Pad1', 'Sketch1', 10)
      .hole('Hole1', TOP, [20, 20, 10], 4, 6)
      .chamfer('Chamfer1', [edge(BACK, RIGHT)], 5)
      .fillet('Fillet1', [edge(BACK, RIGHT)], 2)
      .xml(),
  );
  let app = await launch({ files: [path] });
  let { page } = app;
  const choose = (name) =>
    page
      .getByRole('list', { name: 'Features' })
      .getByRole('button', { name: new RegExp(`^${name}`) })
      .click();
  const volumeIs = async (volume) => {
    await page.keyboard.press('Escape');
    await expect(page.getByRole('region', { name: 'Model', exact: true })).toContainText(
      `${Number(volume.toFixed(2))} mm³`,
    );
  };
  const fillet = 4 * (1 - Math.PI / 4) * 60;

  await test.step('a lost edge is offered for picking, with the model up to there', async () => {
    await expect(page.getByRole('alert')).toContainText('This edge is no longer in the model');
    await expect(page.getByRole('group', { name: 'Candidates' }).getByRole('checkbox').first()).toHaveAccessibleName(
      /^Chamfer1 at Line2 and Line3/,
    );
    await page.getByRole('checkbox', { name: 'Chamfer1 at Line2 and Line3 | Pad1 Line3' }).check();
    await page.getByRole('button', { name: 'Use the pick' }).click();
    await expect(page.getByRole('region', { name: 'Feature', exact: true })).toContainText('1 face');
    await app.invoke('history.pick', { feature: 4, tag: 'selected_objects', place: 0, entities: [edge(TOP, FRONT)] });
    await volumeIs(24000 - 125 - 96 * Math.PI - fillet);
  });

  await test.step('an edit is replayed from its feature and matched by name', async () => {
    await choose('Hole1');
    await page.getByLabel('Depth').fill('8,5');
    await page.keyboard.press('Enter');
    await volumeIs(24000 - 125 - 136 * Math.PI - fillet);
    await expect(page.getByRole('region', { name: 'Model', exact: true })).toContainText('Replayed fromHole1');
    await expect(page.getByRole('region', { name: 'Against part.xml' })).toContainText(/8\.5/);
  });

  await test.step('a click explains a name', async () => {
    await page.keyboard.press('n');
    await expect(page.getByRole('region', { name: 'Name of the face' })).toContainText('Made by extruding');
    await page.keyboard.press('Escape');
    const { x, y } = await page.evaluate(() =>
      window.namesakeViewport.locate({ layer: 'after', kind: 'face', index: 0 }),
    );
    await page.mouse.click(x, y);
    await expect(page.getByRole('region', { name: 'Name of the face' })).toContainText('Not split');
    await page.keyboard.press('Escape');
  });

  await test.step('roll back, suppress and undo', async () => {
    await choose('Pad1');
    await page.keyboard.press('r');
    await volumeIs(24000);
    await page.getByRole('button', { name: 'Roll to the end' }).click();
    await choose('Hole1');
    await page.keyboard.press('x');
    await volumeIs(24000 - 125 - fillet);
    await page.keyboard.press('Control+z');
    await volumeIs(24000 - 125 - 136 * Math.PI - fillet);
  });

  await test.step('the edits come back after a crash', async () => {
    await app.kill();
    app = await launch({ userData: app.userData });
    page = app.page;
    await expect(page.getByText('Your unsaved edits of part.xml are back')).toBeVisible();
    await page.getByRole('tab', { name: 'History' }).click();
    await volumeIs(24000 - 125 - 136 * Math.PI - fillet);
  });

  await test.step('export names the STEP entities, and quitting offers to save', async () => {
    await app.answer.save(join(folder, 'part.step'));
    await page.keyboard.press('Control+e');
    await expect(page.getByText('Exported part.step')).toBeVisible();
    expect(readFileSync(join(folder, 'part.step'), 'latin1')).toContain(`ADVANCED_FACE('${TOP}'`);
    expect(readFileSync(path, 'utf8')).toContain('<depth>6</depth>');
    await app.answer.press('Save');
    await app.quit();
    const saved = readFileSync(path, 'utf8');
    expect(saved).toContain('<depth>8.5</depth>');
    expect(saved).toContain(`<entity>${edge(TOP, FRONT)}</entity>`);
  });
});
