import { describe, expect, test } from 'vitest';
import { summariseChanges } from '../../../kernel/compare/changes/summary';
import { brepsOf } from '../../../kernel/compare/review/comparison';
import { approve, override, reject } from '../../../kernel/compare/review/decisions';
import { applyReviewDelta, invertDelta } from '../../../kernel/compare/review/delta';
import { holeAt, matchHolding, plateReview } from '../../../kernel/compare/review/testing/plate';
import { ENTITY_KINDS } from '../../../kernel/model/brep/types';
import { displacedBy, draftOf, nearestFirst, toggled } from './draft';
import { paintOf, repainted } from './paint';
import { indexReview, updatedIndex } from './review-index';
import { buildRows, isHeading } from './rows';
import { reshelved, shelve } from './shelves';
import { groupTitle, headAndDetail, numbersText, questionText, relationText } from './wording';

// Two holes grow from Ø6 to Ø8, and a new slot splits the top.
const review = await plateReview();
const breps = brepsOf(review.models);
const [left, right] = [15, 45].map((x) => matchHolding(review, 'before', holeAt(review, 'before', x)));
const split = review.matching.matches.find(({ kind, relation }) => kind === 'face' && relation === 'split');

/** Every match is certain, but for what `edits` says of some. */
function indexWith(edits = new Map(), decisions = new Map()) {
  const matches = review.matching.matches.map((match) => ({ ...match, status: 'auto', ...edits.get(match) }));
  return indexReview({ ...review, decisions, matching: { ...review.matching, matches } });
}
function rowsOf(index, filter = {}, changes = [], bearers = undefined) {
  const full = { kind: 'face', relations: [], query: '', collapsed: [], ...filter };
  return buildRows(index, shelve(index, full.kind), changes, full, bearers);
}
const idsOf = (rows) => rows.flatMap((row) => row.matches.map(({ id }) => id)).sort();
const doubted = new Map([
  [left, { status: 'review', question: 'holes', confidence: 0.7 }],
  [right, { status: 'review', question: 'holes', confidence: 0.8 }],
  [split, { status: 'review', question: 'top', confidence: 0.6 }],
]);

test('an index and its paint that are updated equal those built anew', () => {
  const delta = override(review, { kind: 'face', before: left.before, after: [] }, { time: '' });
  const next = applyReviewDelta(review, delta);
  const former = indexReview(review);
  const paint = paintOf(former, 'face');
  const updated = updatedIndex(former, next, delta.matches);
  expect(updated).toEqual(indexReview(next));
  expect(repainted(paint, updated, 'face', delta.matches.added)).toEqual(paintOf(updated, 'face'));
  expect(paintOf(updated, 'face')).not.toEqual(paint);
});

test.each(ENTITY_KINDS)('updated shelves of %s matches equal those built anew, also after undo', (kind) => {
  const signature = { time: '' };
  for (const delta of [
    approve(review, [left.id, split.id], signature),
    reject(review, [right.id, split.id], signature),
    override(review, { kind: 'face', before: left.before, after: right.after }, signature),
  ]) {
    const [former, next] = [indexReview(review), indexReview(applyReviewDelta(review, delta))];
    const updated = reshelved(shelve(former, kind), next, kind, delta.matches);
    expect(updated).toEqual(shelve(next, kind));
    expect(reshelved(updated, former, kind, invertDelta(delta).matches)).toEqual(shelve(former, kind));
  }
});

describe('the list', () => {
  test.each(ENTITY_KINDS)('holds every %s match once', (kind) => {
    const all = review.matching.matches.filter((match) => match.kind === kind);
    expect(idsOf(rowsOf(indexWith(doubted), { kind }))).toEqual(all.map(({ id }) => id).sort());
  });

  test('starts with the questions, a group in one row and the least certain first', () => {
    const rows = rowsOf(indexWith(doubted), {}, summariseChanges(breps, review.matching));
    expect(rows.filter(isHeading).map(({ group }) => group)).toEqual(['questions', 'changes', 'changed', 'unchanged']);
    expect(rows[0].size).toBe(2);
    expect([idsOf([rows[1]]), idsOf([rows[2]])]).toEqual([[split.id], [left.id, right.id].sort()]);
  });

  test('puts the questions that bear an attachment first, and can list only what bears one', () => {
    const [index, bearers] = [indexWith(doubted), { before: { face: new Set(left.before) }, after: {} }];
    const holes = [left.id, right.id].sort();
    expect(idsOf([rowsOf(index, {}, [], bearers)[1]])).toEqual(holes);
    expect(idsOf(rowsOf(index, { bearing: true }, [], bearers))).toEqual(holes);
    expect(idsOf(rowsOf(indexWith(), { bearing: true }, [], bearers))).toEqual([left.id]);
  });

  test('keeps only the heading of a collapsed group', () => {
    const rows = rowsOf(indexWith(doubted), { collapsed: ['questions'] });
    expect(rows.slice(0, 2)).toMatchObject([{ group: 'questions', size: 2 }, { group: 'changed' }]);
  });

  test('filters by relation, size, record number and note', () => {
    const index = indexWith(new Map(), new Map([[split.id, { note: 'Datum A' }]]));
    const { stepId } = breps.after.faces[left.after[0]];
    expect(idsOf(rowsOf(index, { relations: ['split'] }))).toEqual([split.id]);
    for (const query of ['d6', 'Ø8', ' D6  d8 '])
      expect(idsOf(rowsOf(index, { query }))).toEqual([left.id, right.id].sort());
    expect(idsOf(rowsOf(index, { query: `#${stepId} d8` }))).toEqual([left.id]);
    expect(rowsOf(index, { query: `#${stepId}`.slice(0, -1).concat(' d8') })).toEqual([]);
    expect(idsOf(rowsOf(index, { query: 'datum' }))).toEqual([split.id]);
  });

  test('words a split and a group', () => {
    expect(relationText(split)).toBe('Split 1 → 2');
    expect(numbersText(breps, split)).toMatch(/^#\d+ → #\d+, #\d+$/);
    expect(groupTitle(indexWith(), [left, right])).toMatch(/^2 × Ø6 .* → Ø8/);
  });

  test('asks what an approval would mean', () => {
    const [added, deleted] = [
      { ...left, relation: 'added' },
      { ...right, relation: 'deleted' },
    ];
    expect([[left], [left, right], [split], [added], [added, deleted], [split, left]].map(questionText)).toEqual([
      'Is this face the same in both?',
      'Are these faces the same in both?',
      'Did this face become these 2?',
      'Is this face new?',
      'Are the old faces gone, and these new?',
      'Are these matches right?',
    ]);
  });

  test('parts a change at its colon, but not inside a name', () => {
    expect(headAndDetail('part “arm: left”: 2 → 3 copies')).toEqual(['part “arm: left”', '2 → 3 copies']);
    expect(headAndDetail('part “arm: left” added')).toEqual(['part “arm: left” added']);
  });
});

test('faces that are only written another way are listed and painted as the same', () => {
  const index = indexWith(new Map([[split, { unchanged: true }]]));
  expect(rowsOf(index).find(({ id }) => id === split.id).group).toBe('unchanged');
  expect(rowsOf(index, { relations: ['split'] })).toEqual([]);
  expect(paintOf(index, 'face').colours.before.has(split.before[0])).toBe(false);
});

test('paint leaves the unchanged grey, pales the merely trimmed and stripes the doubtful', () => {
  const { colours, striped } = paintOf(indexWith(doubted), 'face');
  const facing = (axis) =>
    breps.after.faces.findIndex(({ meanNormal, centroid }) => meanNormal[axis] < -0.9 && centroid[axis] < 1e-6);
  expect([0, 1, 2].map((axis) => colours.after.get(facing(axis)))).toEqual([undefined, 'retrimmed', 'retrimmed']);
  expect([left.after[0], ...split.after].map((face) => colours.after.get(face))).toEqual([
    'modified',
    'split',
    'split',
  ]);
  expect(striped.before).toEqual(new Set([...left.before, ...right.before, ...split.before]));
});

describe('an override', () => {
  test('displaces the matches of its entities, and tells which entities they lose', () => {
    const draft = toggled(toggled(draftOf('face', left), 'after', left.after[0]), 'after', right.after[0]);
    expect(displacedBy(indexWith(), draft)).toMatchObject([
      { match: { id: left.id }, freed: { before: [], after: left.after } },
      { match: { id: right.id }, freed: { before: right.before, after: [] } },
    ]);
    expect(displacedBy(indexWith(), draftOf('face', split))).toEqual([]);
  });

  test('offers the nearest entities first', () => {
    const draft = draftOf('face', { before: right.before, after: [] });
    expect(nearestFirst(indexWith(), draft, 'after')[0]).toBe(right.after[0]);
  });
});
