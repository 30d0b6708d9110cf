import { expect, test } from 'vitest';
import { identityHints } from './hints';
import { nameFinder } from './lookup';
import { blank, exported, faceNames, sketch } from './testing/sketches';

const faceHints = (before, after) => identityHints({ before, after }).filter((hint) => hint.kind === 'face');
const links = (before, after) => faceHints(before, after).map((hint) => [hint.before, hint.after]);
const findByName = (brep, name) => nameFinder(brep)(name);
const halves = (name) => [0, 1].map(() => ({ name, level: 5 }));

test('a given name links two faces, and filler does not', () => {
  const hints = faceHints(sketch(['INLET', 'NONE', '1', '2', '3']), sketch(['3', 'NONE', '2', '1', 'INLET']));
  expect(hints).toEqual([{ kind: 'face', before: [0], after: [4], origin: 'id', reason: 'both named “INLET”' }]);
  const series = ['Pad_s1', 'Pad_s2', 'Pad_s3', 'Pad_s4'];
  expect(links(sketch(series), sketch(series))).toEqual([]);
});

test('pieces of one surface may share a name; unrelated faces that do prove nothing', () => {
  expect(links(sketch(halves('BORE')), sketch(['', 'BORE']))).toEqual([[[0, 1], [1]]]);
  expect(links(sketch(['WALL', 'WALL']), sketch(['WALL', 'WALL']))).toEqual([]);
});

test("a face's name says nothing about an edge", () => {
  expect(identityHints({ before: sketch(['RIM']), after: sketch([''], { edges: ['RIM'] }) })).toEqual([]);
});

test('a UUID links faces in either letter case, also after they were exported', () => {
  const { after } = exported(blank(2), sketch(['', { uuids: ['AB-1'] }]), [
    [[0], [0]],
    [[1], [1]],
  ]);
  expect(faceHints(after, sketch([{ uuids: ['ab-1'] }, '']))).toMatchObject([
    { before: [1], after: [0], reason: 'same UUID' },
  ]);
});

const groups = [
  [[0], [2]],
  [[1], [0, 1]],
  [[2, 3], [3]],
  [[4], []],
  [[], [4]],
];
const pair = exported(blank(5), blank(5, 1), groups);

test('two exports give back every match, either way round', () => {
  expect(links(pair.before, pair.after)).toEqual(groups);
  expect(
    links(pair.after, pair.before)
      .map((link) => link.reverse())
      .sort(),
  ).toEqual([...groups].sort());
});

test('an export finds the original that was never stamped', () => {
  expect(links(blank(5), pair.after)).toEqual(groups.slice(0, 3));
});

test('what was exported in doubt is only proposed', () => {
  const { before, after } = exported(blank(3), blank(4, 1), [
    [[0], [0]],
    [[1], [1], 'review'],
    [[2], [2, 3], 'review'],
  ]);
  expect(faceHints(before, after).map((hint) => hint.tentative)).toEqual([undefined, true, true]);
  const found = faceNames(before).map((name) => findByName(after, name)?.certain);
  expect(found).toEqual([true, false, false]);
});

test('a doubtful deletion or addition is asked about again', () => {
  const { before, after } = exported(blank(2), blank(2, 1), [
    [[0], [0]],
    [[1], [], 'review'],
    [[], [1], 'review'],
  ]);
  expect(faceHints(before, after).map((hint) => hint.tentative)).toEqual([undefined, true, true]);
});

test('two histories are left to their lineage', () => {
  const history = sketch(['Pad.1,0,-2,0,0,0,ExtrudeFeature:0,0:0;0'], { names: 'history' });
  expect(links(history, history)).toEqual([]);
  expect(links(history, sketch(faceNames(history)))).toEqual([[[0], [0]]]);
});

test('look-up follows IDs through splits and merges', () => {
  const found = faceNames(pair.before).map((name) => findByName(pair.after, name));
  expect(found.map((result) => result && [result.indices, result.via, result.certain])).toEqual([
    [[2], 'id', true],
    [[0, 1], 'lineage', true],
    [[3], 'lineage', true],
    [[3], 'lineage', true],
    null,
  ]);
});

test('look-up is sure of a shared name only on pieces, and never finds filler', () => {
  expect(findByName(sketch(halves('BORE')), 'BORE')).toEqual({
    kind: 'face',
    indices: [0, 1],
    via: 'name',
    certain: true,
  });
  expect(findByName(sketch(['WALL', 'WALL']), 'WALL')?.certain).toBe(false);
  expect(findByName(sketch(['F1-1AAAAAA', 'F1-1AAAAAA']), 'F1-1AAAAAA')?.certain).toBe(false);
  expect(findByName(sketch(['TOP']), 'F1-1AAAAAA [from TOP]')?.certain).toBe(false);
  expect(['', 'NONE', '1'].map((name) => findByName(sketch(['', 'NONE', '1', '2']), name))).toEqual([null, null, null]);
});
