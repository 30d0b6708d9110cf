import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { compareBreps } from '../kernel/compare/compare';
import { brepsOf } from '../kernel/compare/review/comparison';
import { startReview } from '../kernel/compare/review/history';
import { readSession, writeSession } from '../kernel/output/session/file';
import { expect, sampleFiles, scratchFolder, test } from './harness';
import { fixtureSession, notesOf, reviewOf } from './harness/review';
import { clickEntity, drawn, locate, settled } from './harness/viewport';

/** A plate whose two holes grew and whose top a new slot split, with the holes as one question and the top as another. */
async function doubtfulPlate() {
  const { models } = await readSession(fixtureSession());
  const breps = brepsOf(models);
  const matching = compareBreps(breps);
  const faces = matching.matches.filter(({ kind }) => kind === 'face');
  const holes = faces.filter(({ before }) => breps.before.faces[before[0]]?.surface.type === 'cylinder');
  const top = faces.find(({ relation }) => relation === 'split');
  for (const match of matching.matches) match.status = 'auto';
  for (const hole of holes) Object.assign(hole, { status: 'review', question: 'holes', confidence: 0.6 });
  Object.assign(top, { status: 'review', question: 'top', confidence: 0.8 });
  holes[0].alternatives = [{ before: holes[0].before, after: holes[1].after, confidence: 0.4, reasons: ['same size'] }];
  const session = join(scratchFolder(), 'doubtful.namesake');
  await writeSession(session, startReview(models, matching));
  return { session, breps, holes, top };
}

test('reviews a pair with the keyboard and in the views', async ({ launch }) => {
  const { session, breps, holes, top } = await doubtfulPlate();
  const app = await launch({ files: [session] });
  const { page } = app;
  const press = async (keys) => {
    for (const key of keys.split(' ')) {
      await page.keyboard.press(key);
      await app.idle();
    }
  };
  const heading = (name) => expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
  const region = (name) => page.getByRole('region', { name, exact: true });
  const rows = page.getByRole('listbox', { name: 'Matches' }).getByRole('option');
  const selectedRow = page.getByRole('option', { selected: true });
  const numberOf = (side, face) => `#${breps[side].faces[face].stepId}`;
  const picture = async () => {
    await settled(app);
    return createHash('sha256')
      .update(await page.locator('canvas').evaluate((canvas) => canvas.toDataURL()))
      .digest('hex');
  };

  await test.step('a grouped question is answered once, and undo returns to it', async () => {
    await heading('2 to review');
    await press('j');
    await expect(selectedRow).toContainText('2 × Ø6');
    await expect(page.getByText('Are these faces the same in both?')).toBeVisible();
    await expect(region('Part of')).toContainText('2 holes Ø6 → Ø8');
    await press('a');
    await expect(page.getByText('2 decided')).toBeVisible();
    await press('Control+z');
    await heading('2 to review');
    await expect(selectedRow).toContainText('2 × Ø6');
  });

  await test.step('bulk approval keeps to its confidence', async () => {
    await press('Shift+a');
    await page.getByRole('slider').fill('75');
    await page.getByRole('button', { name: 'Approve 1 question' }).press('Enter');
    await expect(page.getByText('1 decided')).toBeVisible();
    await press('Control+z');
    await heading('2 to review');
  });

  await test.step('a hover lights the row and redraws only the highlights; rest draws nothing', async () => {
    await press('Escape h');
    const { x, y } = await locate(app, { layer: 'after', kind: 'face', index: top.after[0] });
    const [plain, start] = [await picture(), await drawn(app)];
    await page.mouse.move(x, y);
    await expect(page.locator('[data-lit=true]').first()).toContainText('Split 1 → 2');
    expect(await picture()).not.toBe(plain);
    await page.mouse.move(5, 710);
    expect(await picture()).toBe(plain);
    const end = await drawn(app);
    expect(end.frames).toBeGreaterThan(start.frames);
    expect(end).toMatchObject({ models: start.models, calls: 4 });
    await settled(app);
    expect(await drawn(app)).toEqual(end);
  });

  await test.step('a candidate says what it displaces', async () => {
    await clickEntity(app, { layer: 'before', kind: 'face', index: holes[0].before[0] });
    await expect(region('What changed')).toContainText('Ø6 → Ø8');
    await press('c');
    await expect(region('After')).toContainText(numberOf('after', holes[1].after[0]));
    await expect(region('This displaces').getByRole('button')).toHaveCount(2);
    await press('Escape');
    await heading('Modified');
  });

  await test.step('the keyboard alone makes a 1:2 override with a note', async () => {
    await press('o /');
    await page.keyboard.type(numberOf('after', holes[1].after[0]));
    await press('Enter Space n');
    await heading('Override 1 → 2');
    await page.keyboard.type('jack holes');
    await press('Enter Enter');
    await expect(rows.filter({ hasText: 'Overridden' })).toHaveCount(1);
    await press('/');
    await page.keyboard.type('jack');
    await expect(rows).toHaveCount(1);
    await press('Enter n');
    await page.keyboard.type('!');
    await press('Escape / Escape');
  });

  await test.step('edges and vertices are picked, filtered and rejected', async () => {
    const corner = breps.before.vertices.findIndex(({ point }) => point.join() === '60,0,8');
    await press('3');
    await clickEntity(app, { layer: 'before', kind: 'vertex', index: corner });
    await expect(selectedRow).toContainText('(60, 0, 8)');
    await press('x');
    await expect(rows.filter({ hasText: 'Rejected' })).toHaveCount(2);
    await press('2');
    await page.getByRole('button', { name: /^Split \d+$/ }).click();
    await expect(rows.filter({ hasText: '60 mm' })).toHaveCount(2);
    await expect(rows.filter({ hasNotText: 'Split' })).toHaveCount(0);
  });

  await test.step('a drag in one view pans both, and the wheel zooms to the pointer', async () => {
    await press('3 h');
    const corner = (layer) => ({
      layer,
      kind: 'vertex',
      index: breps[layer].vertices.findIndex(({ point }) => point.join() === '60,0,8'),
    });
    const start = await locate(app, corner('after'));
    await page.mouse.move(400, 200);
    await page.mouse.down({ button: 'right' });
    await page.mouse.move(380, 230);
    await page.mouse.up({ button: 'right' });
    const panned = { x: start.x - 20, y: start.y + 30 };
    expect(await locate(app, corner('after'))).toEqual(panned);
    await page.mouse.move(panned.x, panned.y);
    const plain = await picture();
    await page.mouse.wheel(0, -200);
    await expect.poll(picture).not.toBe(plain);
    const zoomed = await locate(app, corner('after'));
    expect(Math.hypot(zoomed.x - panned.x, zoomed.y - panned.y)).toBeLessThan(2);
  });

  await test.step('overlay and section change the picture, and help lists their keys', async () => {
    await press('1 h');
    const plain = await picture();
    await press('s');
    expect(await picture()).not.toBe(plain);
    await press('s d');
    await expect(region('Overlay view')).toBeVisible();
    await press('d');
    expect(await picture()).toBe(plain);
    await press('?');
    await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Section plane');
    await press('Escape');
  });

  await test.step('a panel is widened by dragging its border, and narrowed by key', async () => {
    const border = page.getByRole('separator', { name: 'Width of the left panel' });
    await border.hover();
    await page.mouse.down();
    await page.mouse.move(400, 300);
    await page.mouse.up();
    await border.press('ArrowLeft');
    await expect(page.locator('.side-panel.left')).toHaveCSS('width', '376px');
    await border.dblclick();
    await expect(page.locator('.side-panel.left')).toHaveCSS('width', '288px');
  });

  const review = await reviewOf(app);
  expect(notesOf(review).filter(Boolean)).toEqual(['jack holes!']);
  expect(review.matching.matches).toContainEqual(
    expect.objectContaining({
      status: 'overridden',
      before: holes[0].before,
      after: holes.flatMap(({ after }) => after).sort((a, b) => a - b),
    }),
  );

  await test.step('a dropped revision in another frame is shown aligned until that is turned off', async () => {
    await press('Control+s');
    const devtools = await page.context().newCDPSession(page);
    const drag = { x: 600, y: 300, data: { items: [], files: sampleFiles('cover'), dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver']) await devtools.send('Input.dispatchDragEvent', { type, ...drag });
    await expect(page.getByText('Compare these files')).toBeVisible();
    for (const type of ['dragOver', 'drop']) await devtools.send('Input.dispatchDragEvent', { type, ...drag });
    await expect(page.getByText(/The after model is .*turned/)).toBeVisible();
    await expect(page.getByRole('switch', { name: 'Align' })).toBeChecked();
    await press('l');
    await expect(page.getByText('Alignment is off')).toBeVisible();
  });
});
