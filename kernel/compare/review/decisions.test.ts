import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { SIDES } from '../../base/pair';
import { compareBreps } from '../compare';
import { isDecided } from '../matching/types';
import { brepsOf } from './comparison';
import { annotate, approve, override, reject } from './decisions';
import { swapped, takeStep } from './history';
import { entityCounts, flawOf } from './integrity';
import { pinnedFor, rematchDelta } from './rematch';
import { expectEachEntityOnce, holeAt, matchHolding, plateReview, stateOf } from './testing/plate';

const time = '2026-01-02T03:04:05.000Z';
const done = (review, delta) => (delta ? takeStep(review, { type: 'do', patch: delta }) : review);
const leftHole = (review) => matchHolding(review, 'before', holeAt(review, 'before', 15));
const crossed = (review) => ({
  kind: 'face' as const,
  before: [holeAt(review, 'before', 15)],
  after: [holeAt(review, 'after', 45)],
});

function rematched(review, how) {
  const models = brepsOf(how.swap ? swapped(review.models) : review.models);
  const matching = compareBreps(models, { align: how.align, pinned: pinnedFor(review, how) });
  return done(review, rematchDelta(review, how, matching));
}

let plate: Awaited<ReturnType<typeof plateReview>>;
beforeAll(async () => {
  plate = await plateReview();
});

test('an approval records its note and time, and a second one is no step', () => {
  const { id } = leftHole(plate);
  const review = done(plate, approve(plate, [id], { time, note: 'ECO 12' }));
  expect(leftHole(review)).toMatchObject({ id, status: 'approved' });
  expect([...review.decisions.values()]).toEqual([{ matchId: id, action: 'approved', time, note: 'ECO 12' }]);
  expect(approve(review, [id], { time })).toBeNull();
});

test('a rejection leaves one face deleted and the other added', () => {
  const review = done(plate, reject(plate, [leftHole(plate).id], { time }));
  expect(leftHole(review)).toMatchObject({ relation: 'deleted', status: 'overridden' });
  expect(matchHolding(review, 'after', holeAt(review, 'after', 15))).toMatchObject({ relation: 'added' });
  expect([...review.decisions.values()].map(({ action }) => action)).toEqual(['rejected', 'rejected']);
  expect(() => reject(review, [leftHole(review).id], { time })).toThrow(/no match to reject/);
});

test('the rims of a hole follow an override of its face', () => {
  const review = done(plate, override(plate, crossed(plate), { time }));
  expect(leftHole(review)).toMatchObject({ ...crossed(plate), status: 'overridden' });
  const { before, after } = brepsOf(review.models);
  const bottomRim = (brep, face) =>
    brep.edges.findIndex((edge) => edge.faces.includes(face) && edge.curve.type === 'circle' && edge.midpoint[2] < 1);
  expect(matchHolding(review, 'before', bottomRim(before, crossed(plate).before[0]), 'edge').after).toEqual([
    bottomRim(after, crossed(plate).after[0]),
  ]);
});

test('a note outlives the match that it was written on', () => {
  const noted = done(plate, annotate(plate, leftHole(plate).id, { time, note: 'ask the supplier' }));
  expect(leftHole(noted).status).toBe(leftHole(plate).status);
  const review = done(noted, override(noted, crossed(plate), { time, note: 'they moved it' }));
  expect(review.decisions.get(leftHole(review).id).note).toBe('ask the supplier\nthey moved it');
  expect(done(noted, annotate(noted, leftHole(plate).id, { time, note: '' })).decisions.size).toBe(0);
});

test('swapping mirrors a decision, and switching the alignment keeps it', () => {
  const decided = done(plate, override(plate, crossed(plate), { time, note: 'kept' }));
  const turned = rematched(decided, { label: 'swap', align: true, swap: true });
  const match = matchHolding(turned, 'after', crossed(plate).before[0]);
  expect(match).toMatchObject({ before: crossed(plate).after, status: 'overridden' });
  expect(turned.decisions.get(match.id)).toEqual({ matchId: match.id, action: 'overridden', time, note: 'kept' });
  const unaligned = rematched(decided, { label: 'off', align: false, swap: false });
  expect([unaligned.align, unaligned.decisions]).toEqual([false, decided.decisions]);
});

test('what names no match or entity is refused', () => {
  expect(() => approve(plate, ['face:99>99'], { time })).toThrow(/changed meanwhile/);
  expect(() => override(plate, { kind: 'edge', before: [0], after: [999] }, { time })).toThrow(/has no such edge/);
  expect(() => override(plate, { kind: 'face', before: [], after: [] }, { time })).toThrow(/at least one face/);
});

const picks = fc.array(fc.nat(), { maxLength: 3 });
const move = fc.record({
  what: fc.constantFrom('approve', 'reject', 'override', 'override', 'note', 'swap'),
  kind: fc.constantFrom('face', 'face', 'edge', 'vertex'),
  target: fc.nat(),
  before: picks,
  after: picks,
});

function played(review, { what, kind, target, before, after }, note) {
  const paired = review.matching.matches.filter((m) => m.kind === kind && m.before.length > 0 && m.after.length > 0);
  if (what === 'swap' || paired.length === 0) return rematched(review, { label: 'swap', align: true, swap: true });
  const { id } = paired[target % paired.length];
  if (what === 'approve') return done(review, approve(review, [id], { time }));
  if (what === 'reject') return done(review, reject(review, [id], { time }));
  if (what === 'note') return review.decisions.has(id) ? review : done(review, annotate(review, id, { time, note }));
  const within = (side, numbers) => numbers.map((n) => n % entityCounts(review.models[side].brep)[kind]);
  const chosen = { kind, before: within('before', [target, ...before]), after: within('after', after) };
  return done(review, override(review, chosen, { time }));
}

test('whatever is decided, each entity stands in one match, nothing else is lost, and undo leads all the way back', () => {
  fc.assert(
    fc.property(fc.array(move, { minLength: 2, maxLength: 8 }), (moves) => {
      let review = plate;
      const notes = (of) => new Set([...of.decisions.values()].flatMap(({ note }) => note.split('\n').filter(Boolean)));
      for (const [turn, next] of moves.entries()) {
        const former = review;
        review = played(former, next, `note ${turn}`);
        expectEachEntityOnce(review);
        expect([...notes(review)]).toEqual(expect.arrayContaining([...notes(former)]));
        const decided = review.matching.matches.filter(isDecided);
        const recorded = [...review.decisions.values()].filter(({ action }) => action !== 'noted');
        expect(recorded.map(({ matchId }) => matchId).sort()).toEqual(decided.map(({ id }) => id).sort());
        if (review === former || review.undo.at(-1).swap) continue;
        const fresh = decided.filter(({ id }) => former.decisions.get(id) !== review.decisions.get(id));
        const overlap = (a, b) => a.kind === b.kind && SIDES.some((s) => a[s].some((index) => b[s].includes(index)));
        for (const earlier of former.matching.matches.filter(isDecided))
          if (!fresh.some((match) => overlap(match, earlier))) expect(decided).toContainEqual(earlier);
      }
      expect(flawOf(review)).toBeNull();
      const undone = review.undo.reduce((now) => takeStep(now, { type: 'undo' }), review);
      expect(stateOf(undone)).toEqual(stateOf(plate));
      expect(stateOf(undone.redo.reduce((now) => takeStep(now, { type: 'redo' }), undone))).toEqual(stateOf(review));
    }),
    { seed: 1, numRuns: 40 },
  );
});
