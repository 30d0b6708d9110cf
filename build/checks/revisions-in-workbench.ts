/** Opens every pair of SHARED/real/revisions in the real app, exports it, and reads the exports back. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type App, launchApp, scratchFolder } from '../../e2e/harness/app';
import { exportInto, pairFiles, reviewOf } from '../../e2e/harness/review';
import { InputError } from '../../kernel/base/errors';
import { SIDES } from '../../kernel/base/pair';
import { entityCounts } from '../../kernel/compare/review/integrity';
import { readSession } from '../../kernel/output/session/file';
import { runScript } from '../script';

type Exported = { kind: string } & Record<'before' | 'after', { id: string }[]>;

async function checkPair(app: App, folder: string): Promise<string> {
  const paths = pairFiles(folder);
  await app.invoke('open.paths', { paths });
  await app.idle();
  const { models, matching } = await reviewOf(app);
  const out = scratchFolder();
  const written = await exportInto(app, out);
  const read = (ending: RegExp): string => readFileSync(written.find((path) => ending.test(path)) as string, 'latin1');
  const { matches } = JSON.parse(read(/\.json$/)) as { matches: Exported[] };
  for (const [position, side] of SIDES.entries()) {
    assert.equal(models[side].path, paths[position]);
    const { face, edge, vertex } = entityCounts(models[side].brep);
    assert.equal(matches.flatMap((match) => match[side]).length, face + edge + vertex, `entities of ${side}`);
    const stamped = new Set(read(RegExp(`${side}[^/]*\\.step$`)).match(/(?<=')[^' ]+/g));
    const unnamed = matches
      .flatMap((match) => match[side])
      .filter(({ id }) => /^[FEV]\d+-/.test(id) && !stamped.has(id));
    assert.deepEqual(unnamed, [], `IDs missing from the exported ${side}`);
  }
  const session = join(out, 'review.namesake');
  await app.answer.save(session);
  await app.invoke('review.save', {});
  assert.equal((await readSession(session)).matching.matches.length, matching.matches.length);
  return `${models.before.brep.faces.length} → ${models.after.brep.faces.length} faces`;
}

runScript(async () => {
  const [shared] = process.argv.slice(2);
  if (!shared) throw new InputError('Name the shared folder.');
  const pairs = join(shared, 'real', 'revisions');
  const app = await launchApp();
  try {
    for (const name of readdirSync(pairs))
      console.log(`${name}: opened, exported and saved (${await checkPair(app, join(pairs, name))})`);
    assert.deepEqual(app.errors, []);
  } finally {
    await app.kill();
  }
});
