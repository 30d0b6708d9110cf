import { expect, test } from 'vitest';
import { readIdentities } from './reading';
import { sketch } from './testing/sketches';

const idsIn = (faces) => readIdentities(sketch(faces)).face.map((reading) => reading?.id ?? null);

test.each(['', ' ', 'NONE', 'none', '$', '*', 'Unnamed', 'Face', 'ADVANCED_FACE', '#11'])(
  '“%s” names nothing',
  (name) => {
    expect(idsIn(['INLET', name, '', '', ''])).toEqual(['INLET', null, null, null, null]);
  },
);

test.each([
  ['1', '2', '4', '0'],
  ['#149', '#184', '#219', '#241'],
  ['1870|358414578', '685|2810453815', '685|825562270', ''],
  ['Face1', 'Face2', 'Face3', 'Face4'],
  ['FACE_001', 'Face.2', 'Face<3>', 'face #4'],
  ['*VOL9', '*VOL9', '*VOL9', '*VOL9'],
  ['F1', 'F2', 'F3', 'F4'],
])('%s and its like are running numbers, beside which a given name stands', (...names) => {
  expect(idsIn([...names, 'INLET'])).toEqual([null, null, null, null, 'INLET']);
});

test('a number is a name where few entities have one', () => {
  expect(idsIn(['101', '', '', 'Face 2', ''])).toEqual(['101', null, null, 'Face 2', null]);
});

test('numbered names in another script are given names', () => {
  expect(idsIn(['入口1', '出口2'])).toEqual(['入口1', '出口2']);
});

test('each part of an assembly is judged by itself', () => {
  const numbered = ['1', '2'].map((name) => ({ name, body: 1 }));
  expect(idsIn(['7', '', '', '', '', '', ...numbered])).toEqual(['7', ...Array(7).fill(null)]);
});

test('a series over a whole body is kept, and marked as proving nothing', () => {
  const serial = (names) => readIdentities(sketch(names)).face.map((reading) => reading?.serial);
  expect(serial(['Pad_s1', 'Pad_s2', 'Pad_s3', 'Pad_s4'])).toEqual([true, true, true, true]);
  expect(serial(['HOLE1', 'HOLE2', 'HOLE3', 'HOLE4', ''])).toEqual([false, false, false, false, undefined]);
});

test("a face's ID that another system copied to an edge is not the edge's", () => {
  expect(readIdentities(sketch(['F1-1AAAAAA'], { edges: ['F1-1AAAAAA'] })).edge).toEqual([null]);
});
