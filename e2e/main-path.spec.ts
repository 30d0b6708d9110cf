import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, sampleFiles, scratchFolder, test } from './harness';
import { reviewOf } from './harness/review';
import { clickEntity } from './harness/viewport';

/** The name attribute of a face record, read with none of the product's code. */
function faceName(step: string, stepId: number) {
  return RegExp(`#${stepId}\\s*=\\s*ADVANCED_FACE\\s*\\(\\s*'([^']*)'`).exec(step)[1];
}

test('an override by clicking survives undo, redo, saving and a restart, and is in the exported IDs', async ({
  launch,
}) => {
  const [inputs, folder] = [scratchFolder(), scratchFolder()];
  const paths = sampleFiles('bracket').map((sample) => {
    cpSync(sample, join(inputs, basename(sample)));
    return join(inputs, basename(sample));
  });
  const first = await launch();
  await first.answer.open(...[...paths].reverse());
  await first.page.getByRole('button', { name: /Open two models/ }).click();
  await expect(first.page.getByRole('listbox', { name: 'Matches' })).toBeVisible();

  // Two large faces that the matcher tells apart; the user will say that the one became the other.
  const { models, matching } = await reviewOf(first);
  expect(models.before.name).toBe('before.step');
  const [one, other] = matching.matches
    .filter(({ kind, before, after }) => kind === 'face' && before.length === 1 && after.length === 1)
    .map((match) => ({ ...match, face: models.before.brep.faces[match.before[0]] }))
    .filter(({ face }) => face.surface.type === 'plane')
    .sort((a, b) => b.face.area - a.face.area);
  const { page } = first;
  await clickEntity(first, { layer: 'before', kind: 'face', index: one.before[0] });
  await page.keyboard.press('o');
  await page.getByRole('button', { name: 'Clear after' }).click();
  await clickEntity(first, { layer: 'after', kind: 'face', index: other.after[0] });
  await page.keyboard.press('Enter');
  await expect(page.getByText('1 decided')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(page.getByText('0 decided')).toBeVisible();
  await page.keyboard.press('Control+Shift+z');
  await expect(page.getByText('1 decided')).toBeVisible();

  const session = join(folder, 'bracket.namesake');
  await first.answer.save(session);
  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await first.quit();
  rmSync(inputs, { recursive: true });

  const app = await launch({ userData: first.userData });
  await expect(app.page.getByRole('region', { name: 'Recent' }).getByRole('button')).toHaveCount(2);
  await expect(app.page.getByRole('button', { name: 'Recover' })).toHaveCount(0);
  await app.page.getByRole('button', { name: /bracket\.namesake/ }).click();
  await expect(app.page.getByText('1 decided')).toBeVisible();
  await app.answer.press('Export anyway');
  await app.answer.open(folder);
  await app.page.keyboard.press('Control+e');
  await app.page
    .getByRole('dialog')
    .getByRole('button', { name: /^Export/ })
    .click();
  await expect.poll(() => readdirSync(folder).filter((file) => !file.startsWith('.'))).toHaveLength(6);
  expect((await app.dialogs()).shown[0]).toMatch(/\d+ questions? (is|are) still open/);

  const exported = (name) =>
    readFileSync(
      join(
        folder,
        readdirSync(folder).find((file) => name.test(file)),
      ),
      'latin1',
    );
  const idOf = (side, [index]: number[]) =>
    faceName(exported(RegExp(`^${side}-ids`)), models[side].brep.faces[index].stepId).split(' ')[0];
  expect(idOf('before', one.before)).toMatch(/^F\d+-/);
  expect(idOf('after', other.after)).toBe(idOf('before', one.before));
  expect(idOf('after', one.after)).not.toBe(idOf('before', one.before));
  const overridden = JSON.parse(exported(/\.json$/)).matches.filter(({ status }) => status === 'overridden');
  expect(overridden).toMatchObject([{ after: [{ stepId: models.after.brep.faces[other.after[0]].stepId }] }]);
});
