import { describe, expect, test } from 'vitest';
import { compareBreps } from '../compare';
import { NO_CHOICES } from './choices';
import { choose, decideAttachments, editLine, putFaceSet, removeFaceSet } from './choosing';
import { brepsOf } from './comparison';
import { approve, reject } from './decisions';
import { editedSummary } from './edited-summary';
import { decisionCount, swapped, takeStep } from './history';
import { flawOf } from './integrity';
import { faceSetKey, passOn } from './pass-on';
import { probabilityText } from './probability';
import { rematchDelta, rematchOptions } from './rematch';
import { holeAt, matchHolding, plateReview, stateOf } from './testing/plate';
import { defaultPartName } from './title-block';

const time = '2026-01-02T03:04:05.000Z';
const plate = await plateReview();
const hole = { before: holeAt(plate, 'before', 15), after: holeAt(plate, 'after', 15) };
const top = plate.matching.matches.find(({ kind, relation }) => kind === 'face' && relation === 'split');

const played = (review, ...steps) =>
  steps.reduce((now, step) => takeStep(now, { type: 'do', patch: step(now) }), review);
const rematch = (how) => (review) => {
  const full = { label: 'rematch', align: true, swap: false, ...how };
  const models = brepsOf(full.swap ? swapped(review.models) : review.models);
  return rematchDelta(review, full, compareBreps(models, rematchOptions(review, full)));
};
const faceSet =
  (name, before, faces = []) =>
  (review) =>
    putFaceSet(review, { name, before, after: faces });
const withStatus = (review, statusOf) => ({
  ...review,
  matching: {
    ...review.matching,
    matches: review.matching.matches.map((match) => ({ ...match, status: statusOf(match) })),
  },
});

test('every choice is one step, and undo leads all the way back', () => {
  const review = played(
    plate,
    (now) => choose(now, 'edit title block', { reviewer: 'QA', partName: undefined }),
    (now) => editLine(now, { key: 'own', original: null, text: 'Material changed', struck: false }),
    faceSet('FIXED', [hole.before]),
    (now) => decideAttachments(now, ['#7'], { action: 'repoint', faces: [hole.after], edges: [] }, time),
    rematch({ chosen: { tolerance: 0.05 } }),
  );
  expect([review.undo.length, decisionCount(review), flawOf(review)]).toEqual([5, 5, null]);
  expect(review.choices).toMatchObject({ reviewer: 'QA', partName: '', tolerance: 0.05 });
  const undone = review.undo.reduce((now) => takeStep(now, { type: 'undo' }), review);
  expect([undone.choices, stateOf(undone)]).toEqual([NO_CHOICES, stateOf(plate)]);
  expect(choose(review, 'again', { reviewer: 'QA' })).toBeNull();
});

test('another threshold leaves the decisions as they are', () => {
  const decided = played(plate, (now) => approve(now, [top.id], { time, note: 'kept' }));
  const review = played(decided, rematch({ chosen: { threshold: 1 } }));
  expect(review.decisions).toEqual(decided.decisions);
  expect(matchHolding(review, 'before', top.before[0])).toEqual(matchHolding(decided, 'before', top.before[0]));
});

test('face sets and decisions on attachments stay on their model through a swap', () => {
  const review = played(plate, faceSet('FIXED', [hole.before], top.after), (now) =>
    decideAttachments(now, ['#7'], { action: 'drop' }, time),
  );
  const turned = played(review, rematch({ swap: true }));
  expect(turned.choices.faceSets).toEqual([{ name: 'FIXED', before: top.after, after: [hole.before] }]);
  expect(turned.choices.attachments).toEqual({ before: [], after: [{ key: '#7', action: 'drop', time }] });
  expect(flawOf(turned)).toBeNull();
  expect(played(turned, rematch({ swap: true })).choices).toEqual(review.choices);
});

describe('a face set', () => {
  const review = played(plate, faceSet(' FIXED ', [hole.before, hole.before]), faceSet('INLET', top.before));

  test('is renamed in its place, and removed', () => {
    const renamed = played(review, (now) => putFaceSet(now, { ...now.choices.faceSets[0], name: 'BOLT' }, 'FIXED'));
    expect(renamed.choices.faceSets.map(({ name, before }) => [name, before])).toEqual([
      ['BOLT', [hole.before]],
      ['INLET', top.before],
    ]);
    expect(played(renamed, (now) => removeFaceSet(now, 'BOLT')).choices.faceSets).toMatchObject([{ name: 'INLET' }]);
  });

  test('keeps its decision when renamed, and does not leave it to a later namesake', () => {
    const dropped = played(review, (now) => decideAttachments(now, [faceSetKey('FIXED')], { action: 'drop' }, time));
    const renamed = played(dropped, (now) => putFaceSet(now, { ...now.choices.faceSets[0], name: 'BOLT' }, 'FIXED'));
    expect(renamed.choices.attachments.before).toMatchObject([{ key: faceSetKey('BOLT') }]);
    expect(played(renamed, (now) => removeFaceSet(now, 'BOLT')).choices.attachments.before).toEqual([]);
  });

  test('needs a name of its own and faces that exist', () => {
    expect(() => faceSet('FIXED', [0])(review)).toThrow(/already a face set called FIXED/);
    expect(() => faceSet(' ', [0])(review)).toThrow(/a name/);
    expect(() => faceSet('A', [])(review)).toThrow(/at least one face/);
    expect(() => faceSet('A', [], [99])(review)).toThrow(/has no such face/);
    const faceSets = [{ name: 'A', before: [99], after: [] }];
    expect(flawOf({ ...plate, choices: { ...NO_CHOICES, faceSets } })).not.toBeNull();
  });

  test('passes on to the counterparts of its faces, but not through a question or a deletion', () => {
    expect(passOn(withStatus(review, () => 'auto'))).toMatchObject({
      choices: {
        faceSets: [
          { name: 'FIXED', before: [hole.after], after: [] },
          { name: 'INLET', before: top.after },
        ],
      },
      incomplete: [],
    });
    const rejected = played(review, (now) => reject(now, [matchHolding(now, 'before', hole.before).id], { time }));
    expect(passOn(withStatus(rejected, ({ id }) => (id === top.id ? 'review' : 'auto')))).toMatchObject({
      choices: { faceSets: [{ before: [] }, { before: [] }] },
      incomplete: ['FIXED', 'INLET'],
    });
    const fate = { action: 'repoint' as const, faces: [0], edges: [] };
    const repointed = played(rejected, (now) => decideAttachments(now, [faceSetKey('FIXED')], fate, time));
    expect(passOn(repointed).choices.faceSets[0].before).toEqual([0]);
  });
});

describe('edits of the summary', () => {
  const [holes, slot] = [
    { id: 'b1', text: '2 holes Ø6 → Ø8' },
    { id: 'a2', text: 'slot added' },
  ];
  const edit = (changes, at, altered) => (review) =>
    editLine(review, { ...editedSummary(changes, review.choices.lineEdits)[at].edit, ...altered });
  const shown = (changes, review) =>
    editedSummary(changes, review.choices.lineEdits).map(
      ({ text, edit, outdated }) => `${edit.struck ? '-' : outdated ? '?' : ''}${text}`,
    );
  const review = played(
    plate,
    edit([holes, slot], 0, { text: ' M8\nclearance ' }),
    edit([holes, slot], 1, { struck: true }),
  );

  test('follow their lines to another place and another id', () => {
    expect(shown([slot, { ...holes, id: 'b9' }], review)).toEqual(['-slot added', 'M8 clearance']);
  });

  test('hide no claim that has changed, lose no words, and hold again when the line comes back', () => {
    const changed = [
      { ...holes, text: 'hole Ø6 → Ø8' },
      { ...slot, text: 'pocket added' },
    ];
    expect(shown(changed, review)).toEqual(['hole Ø6 → Ø8', 'pocket added', '?M8 clearance']);
    const again = played(review, edit(changed, 0, { text: 'one M8' }), edit(changed, 2, { original: null }));
    expect(shown(changed, again)).toEqual(['one M8', 'pocket added', 'M8 clearance']);
    expect(shown([holes, slot], again)).toEqual([holes.text, '-slot added', 'M8 clearance', '?one M8']);
  });

  test('strike one of two lines that read alike, and leave the other even when the first goes', () => {
    const twin = { ...slot, id: 'a3' };
    const struck = played(plate, edit([slot, twin], 1, { struck: true }));
    expect(shown([slot, twin], struck)).toEqual(['slot added', '-slot added']);
    expect(shown([slot], struck)).toEqual(['slot added']);
  });

  test('are gone once the line reads as computed', () => {
    const reset = played(
      review,
      edit([holes, slot], 0, { text: holes.text }),
      edit([holes, slot], 1, { struck: false }),
    );
    expect(reset.choices.lineEdits).toEqual([]);
  });
});

test('only certainty reads as 100%', () => {
  expect([0.29, 0.899, 0.99, 0.996, 0.9999, 1].map(probabilityText)).toEqual([
    '29%',
    '89%',
    '99%',
    '99.6%',
    '99.9%',
    '100%',
  ]);
});

test('a part is named after its file when the model has no name of its own', () => {
  const named = (...names) => defaultPartName({ bodies: names.map((name) => ({ name })) } as never, 'arm v1.2.step.gz');
  expect([named('Arm'), named('Open CASCADE STEP translator 7.6 1'), named('a', 'b'), named('')]).toEqual([
    'Arm',
    'arm v1.2',
    'arm v1.2',
    'arm v1.2',
  ]);
});
