import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, ROOT, scratchFolder, test } from './harness';

const sample = (name) => join(ROOT, 'samples', 'k1-angle', name);

test('shows what a feature does, hides it, and swaps it back', async ({ launch }) => {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  copyFileSync(sample('before.xml'), at('angle.xml'));
  const app = await launch({ files: [at('angle.xml')] });
  const { page, answer } = app;
  const button = (name) => page.getByRole('button', { name });
  const [facts, report] = ['Feature', 'Report'].map((name) => page.getByRole('region', { name, exact: true }));
  const list = page.getByRole('list', { name: 'Features to exchange' });
  await page.getByRole('group', { name: 'Panel' }).getByRole('button', { name: 'Exchange' }).click();

  await test.step('a stepped hole has three delta faces and only removes material', async () => {
    await list.getByRole('button', { name: /^Hole1/ }).click();
    // π (9² × 4 + 5² × 8)
    await expect(facts).toContainText(/Delta faces3 of 11Adds0 mm³Removes1,646\.2 mm³/);
  });

  await test.step('a mark and a profile decide how features travel', async () => {
    await page.keyboard.press('g');
    await page.getByLabel('Target', { exact: true }).selectOption('No fillets or chamfers');
    await answer.save(at('sent.xml'));
    await button('Export macro…').click();
    await expect(report).toContainText('2 parametric, 2 as geometry');
    await expect(report).toContainText('the target lacks SOLID_Operate_Filleting_Fillet_Constant');
    expect(readdirSync(folder).sort()).toEqual(['angle.xml', 'sent.Fillet1.step', 'sent.Hole1.step', 'sent.xml']);
    expect(readFileSync(at('sent.xml'), 'utf8')).not.toContain('upper_hole_radius');
    await list.getByRole('checkbox', { name: 'Send Hole2 as geometry' }).check();
    await expect(report).toContainText('Verify to see');
  });

  await test.step('the exported macro opens, and takes the hole back', async () => {
    await app.invoke('history.open', { path: at('sent.xml') });
    await expect(list.getByText('delta faces')).toHaveCount(2);
    await list.getByRole('button', { name: /^Hole1/ }).click();
    await answer.open(at('angle.xml'));
    await button(/^Swap back/).click();
    await expect(list.getByRole('button', { name: /^Hole1/ })).toContainText('Counterbored hole');
    await button('Undo swap Hole1 back').click();
    await expect(list.getByText('delta faces')).toHaveCount(2);
  });

  await test.step('two STEP revisions show their added and removed material on request', async () => {
    await app.idle();
    await app.invoke('history.close');
    const revisions = ['a', 'd'].map((name) =>
      join(ROOT, 'kernel', 'compare', 'ids', 'fixtures', `version-1-${name}.step`),
    );
    await app.invoke('open.paths', { paths: revisions });
    await app.idle();
    await page.getByRole('tab', { name: 'Matches' }).click();
    await page
      .getByRole('toolbar', { name: 'View' })
      .getByRole('button', { name: 'Added and removed material' })
      .click();
    const volumes = page.getByRole('dialog').getByRole('region', { name: 'Volumes' }).getByRole('definition');
    await expect(volumes).toHaveCount(4);
    const [before, added, removed, after] = (await volumes.allTextContents()).map((text) =>
      Number.parseFloat(text.replace(/,/g, '')),
    );
    expect(added + removed).toBeGreaterThan(0);
    expect(before + added - removed).toBeCloseTo(after, 0);
  });
});
