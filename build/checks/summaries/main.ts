/**
 * Checks the summaries of the pairs with truth. It reads the lines' words from the match maps and tests them on the
 * faces' surfaces and the display triangles, with none of the code that made or probed them.
 *
 * Usage: main.ts SHARED RESULTS, where RESULTS holds the `batch` output of sets of pairs, each in a folder of its name.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../kernel/base/errors';
import type { Model } from '../../../kernel/model/brep/model';
import { loadModel } from '../../../kernel/read/load';
import { readSource } from '../../../kernel/read/source';
import { runScript } from '../../script';
import { type JudgedPair, judgePair, report } from './pair';

const SETS = ['generated', 'edited', 'histories', 'histories-heavy'];
const BARS = { true: 0.99, sound: 0.99, told: 0.7, falsifiable: 0.85 };

const load = async (path: string): Promise<Model> =>
  loadModel(await readSource(path), { mesh: true, rendition: false });
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

runScript(async () => {
  const [shared, results] = process.argv.slice(2);
  if (!results) throw new InputError('Give the folder of the shared material, and the folder of the results.');
  const judged = new Map<string, JudgedPair>();
  for (const set of SETS.filter((name) => existsSync(join(results, name)))) {
    for (const name of readdirSync(join(shared, 'pairs', set))) {
      const folder = join(shared, 'pairs', set, name);
      const models = { before: await load(join(folder, 'before.step')), after: await load(join(folder, 'after.step')) };
      const map = readJson(join(results, set, `${name}.json`));
      judged.set(`${set}/${name}`, judgePair(map, readJson(join(folder, 'truth.json')), models));
    }
  }
  if (judged.size === 0) throw new InputError(`${results} holds none of ${SETS.join(', ')}.`);
  const shares = report(judged);
  const missed = (Object.keys(BARS) as (keyof typeof BARS)[]).filter((key) => shares[key] < BARS[key]);
  if (missed.length > 0) throw new InputError(`The summaries are below the bar for: ${missed.join(', ')}.`);
});
