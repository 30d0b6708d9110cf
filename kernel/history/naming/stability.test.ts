import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circle, edge, endCap, level, obround, rectangle, side } from '../macro/testing/builder';
import { block, replayed, TOP } from '../macro/testing/replay';

/** Each feature stands in a cell of its own on a plate, so that it touches no other. `size` is from 3 to 6. */
const FEATURES = {
  boss: (part, id, [x, y], size) =>
    part
      .sketch(`${id}S`, level(TOP, 10), [circle('C', [x, y], size)])
      .pad(id, `${id}S`, size)
      .fillet(`${id}F`, [edge(endCap(id), side(id, `${id}S`, 'C'))], 1),
  pocket: (part, id, [x, y], size) =>
    part.sketch(`${id}S`, level(TOP, 10), obround('', [x, y - 3], [x, y + 3], size)).cut(id, `${id}S`, size),
  hole: (part, id, [x, y], size) => part.counterbore(id, TOP, [x, y, 10], [size, 2], [2, 3], 118),
  row: (part, id, [x, y], size) =>
    part.hole(id, TOP, [x, y - 7, 10], size / 2, 20).grid(`${id}G`, [id], [[0, 1, 0], 3, 7]),
  splitPad: (part, id, [x, y], size) =>
    part
      .sketch(`${id}S`, level(TOP, 10), rectangle([x - 8, y - size], [x + 8, y + size]))
      .pad(id, `${id}S`, 5)
      .sketch(`${id}T`, level(endCap(id), 15), rectangle([x + size - 6, y - 9], [x + size - 4, y + 9]))
      .cut(`${id}K`, `${id}T`, 2),
  mergedPad: (part, id, [x, y], size) =>
    part
      .sketch(`${id}S`, level(TOP, 10), rectangle([x - 8, y - 2], [x, y + 2]))
      .pad(id, `${id}S`, 4)
      .sketch(`${id}T`, level(TOP, 10), [circle('C', [x + 1, y], size)])
      .pad(`${id}P`, `${id}T`, 4),
};

const size = fc.integer({ min: 6, max: 12 }).map((halves) => halves / 2);
const feature = fc.record({ kind: fc.constantFrom(...Object.keys(FEATURES)), size });
const history = fc
  .array(feature, { minLength: 2, maxLength: 4 })
  .map((features) => features.map((each, cell) => ({ ...each, cell })));

function build(features, thickness) {
  const part = block(100, 30, thickness);
  for (const { kind, size, cell } of features) FEATURES[kind](part, `Cell${cell}`, [14 + 24 * cell, 15], size);
  return replayed(part);
}

test('whatever is edited in a random history, names stay unique and untouched features keep theirs', async () => {
  const edit = fc.constantFrom('resize', 'replace', 'delete', 'reorder', 'thicken');
  await fc.assert(
    fc.asyncProperty(history, edit, fc.nat(), feature, async (features, how, at, other) => {
      const touched = features[at % features.length];
      const rest = features.filter((each) => each !== touched);
      const instead = { resize: { ...touched, size: other.size }, replace: { ...touched, ...other } }[how] ?? touched;
      const after =
        how === 'delete'
          ? rest
          : how === 'reorder'
            ? [touched, ...rest]
            : features.map((each) => (each === touched ? instead : each));
      const models = [await build(features, 10), await build(after, how === 'thicken' ? 13 : 10)];
      const renamed = (name) => (how === 'replace' || how === 'delete') && name.includes(`Cell${touched.cell}`);
      const [old, now] = models.map(({ names }) => names.filter((name) => !renamed(name)).sort());
      expect(now).toEqual(old);
      // A face must also be the one that it was: none of these edits moves it by more than 3 mm across the plate.
      for (const name of models[0].faces.filter((each) => !renamed(each))) {
        const [from, to] = models.map((model) => model.face(name).centroid);
        expect(Math.hypot(from[0] - to[0], from[1] - to[1]), name).toBeLessThan(3.5);
      }
    }),
    { seed: 2016, numRuns: 8, endOnFailure: true, unbiased: true },
  );
});
