/** History names as IDs, on a real macro. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderExports } from '../../output/export/render';
import { loadModel } from '../../read/load';
import { readSource } from '../../read/source';
import { compareBreps } from '../compare';
import { brepsOf } from '../review/comparison';
import { parseIdentity } from './format';
import { modelOf } from './testing/revisions';

const [macro, edited] = await Promise.all(
  ['before', 'after'].map(async (side) => {
    const source = await readSource(join(import.meta.dirname, '../../../samples/k1-angle', `${side}.xml`));
    return loadModel(source, { mesh: false, rendition: true });
  }),
);

async function exportOf(kind, models) {
  const matching = compareBreps(brepsOf(models));
  const [{ data }] = renderExports({ models, matching }, [{ kind, path: '' }]);
  return { matching, model: await modelOf(data) };
}

/** Each name with the place of its entity. */
function placed({ brep }) {
  const text = (point) => point.map((value) => Math.round(value * 7.3) + 0).join();
  return [
    ...brep.faces.map(({ name, centroid }) => `${name} ${text(centroid)}`),
    ...brep.edges.map(({ name, length }) => `${name} ${text([length])}`),
    ...brep.vertices.map(({ name, point }) => `${name} ${text(point)}`),
  ].sort();
}

test('a macro puts its names on a plain STEP file, from either side', async () => {
  const plain = await modelOf(macro.rendition.bytes);
  expect(plain.brep.faces[0].name).toBe('');
  expect(placed((await exportOf('step', { before: macro, after: plain })).model)).toEqual(placed(macro));
  expect(placed((await exportOf('stepBefore', { before: plain, after: macro })).model)).toEqual(placed(macro));
});

test('two macros export under their history names, which then are evidence', async () => {
  const models = { before: macro, after: edited };
  const [{ model: before }, { model: after }] = [await exportOf('stepBefore', models), await exportOf('step', models)];
  expect(placed(before)).toEqual(placed(macro));
  const known = new Set([...macro.brep.faces, ...edited.brep.faces].map(({ name }) => name));
  expect(after.brep.faces.filter(({ name }) => !known.has(parseIdentity(name).id))).toEqual([]);
  const { matching } = await exportOf('step', { before, after: edited });
  const kept = new Set(edited.brep.faces.map(({ name }) => name));
  const named = matching.matches.filter(
    (match) => match.kind === 'face' && kept.has(before.brep.faces[match.before[0]]?.name),
  );
  expect(new Set(named.map(({ origin, status }) => `${origin} ${status}`))).toEqual(new Set(['id auto']));
});
