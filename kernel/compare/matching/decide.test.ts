import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../base/pair';
import { rotation } from '../../base/transform';
import { entitiesOf } from '../../model/brep/topology';
import { ENTITY_KINDS } from '../../model/brep/types';
import { shapeBuilders } from '../../occt/testing/shapes';
import { applyPins } from './decide';
import { entityAt, inspect, matched } from './testing/inspect';
import { drill, fixture, plate } from './testing/parts';
import { isDecided } from './types';

function applyPatch(matching, patch) {
  const gone = new Set(patch.removed.map((match) => match.id));
  return {
    ...matching,
    ...patch.placement,
    matches: matching.matches.filter((match) => !gone.has(match.id)).concat(patch.added),
  };
}

const s = await shapeBuilders();

const decide = ({ models, matching }, ...pins) =>
  inspect(models, applyPatch(matching, applyPins(models, matching, pins)));
const approval = ({ kind, before, after }) => ({ kind, before, after, status: 'approved' });
const override = ({ models }, from, to) => ({
  kind: 'face',
  before: [entityAt(models.before, from)],
  after: [entityAt(models.after, to)],
  status: 'overridden',
});
const rejection = ({ kind, before, after }) => [
  { kind, before, after: [], status: 'overridden' },
  { kind, before: [], after, status: 'overridden' },
];
const pockets = (...xs) => s.brepOf(plate(s, 100, 60, ...xs.map((x) => s.box([x - 5, 25, 6], [10, 10, 9]))));

describe('an override', () => {
  it('takes the rest of its feature along, with edges and vertices, and asks about that once', () => {
    const start = matched(pockets(30), pockets(45, 80));
    expect(start.became([35, 30, 8])).toEqual([[50, 30, 8]]);
    const result = decide(start, override(start, [30, 30, 6], [80, 30, 6]));
    expect(result.at([30, 30, 6])).toMatchObject({ status: 'overridden', origin: 'user' });
    expect(result.became([35, 30, 8])).toEqual([[85, 30, 8]]);
    expect(result.became([35, 30, 6], 'edge')).toEqual([[85, 30, 6]]);
    expect(result.became([35, 35, 6], 'vertex')).toEqual([[85, 35, 6]]);
    expect(new Set(result.doubtful.map((match) => match.question)).size).toBe(1);
  });

  it('leaves what it displaced for review', () => {
    const brep = s.brepOf(plate(s, 100, 60, drill(s, 30, 30, 3), drill(s, 60, 30, 3)));
    const start = matched(brep, brep);
    const result = decide(start, override(start, [30, 30, 5], [60, 30, 5]));
    expect(result.became([30, 30, 10], 'edge')).toEqual([[60, 30, 10]]);
    expect(result.at([60, 30, 5]).status).toBe('review');
  });

  const bar = () =>
    s.cut(s.box([-40, -15, 0], [80, 30, 10]), s.cylinder([-25, 0, 4], 3, 9), s.cylinder([25, 0, 4], 3, 9));
  const redrawn = () =>
    s.cut(s.box([-15, -40, 0], [30, 80, 10]), s.cylinder([0, -25, 4], 3, 9), s.cylinder([0, 25, 4], 3, 9));

  it.each([
    ['was asked about', redrawn],
    ['its seams had settled', () => s.transformed(bar(), rotation([0, 0, 1], Math.PI / 2))],
  ])('turns a symmetric part the other way whose pose %s', (_, after) => {
    const start = matched(s.brepOf(bar()), s.brepOf(after()));
    const [[, y]] = start.became([40, 0, 5]);
    const result = decide(start, override(start, [40, 0, 5], [0, -y, 5]));
    expect(result.became([25, 0, 4])).toEqual([[0, -25 * Math.sign(y), 4]]);
    expect(Object.keys(result.tally())).toEqual(['same']);
    expect(result.doubtful).toEqual([]);
    expect(decide(start, approval(start.at([40, 0, 5]))).doubtful).toEqual([]);
  });
});

it('settles a feature, its edges and its vertices when one of its faces is approved', () => {
  const start = matched(pockets(50), pockets(35, 65));
  expect(start.at([55, 30, 8]).status).toBe('review');
  expect(start.at([55, 30, 6], 'edge')).toMatchObject({ status: 'review', followsFaces: true });
  const result = decide(start, approval(start.at([50, 30, 6])));
  expect(result.matching.matches.filter((match) => match.status === 'review')).toEqual([]);
  expect(result.at([55, 30, 8]).id).toBe(start.at([55, 30, 8]).id);
});

it('parts the edges of a rejected face too', () => {
  const brep = s.brepOf(plate(s, 100, 60, drill(s, 30, 30, 3)));
  const start = matched(brep, brep);
  const result = decide(start, ...rejection(start.at([30, 30, 5])));
  expect(result.at([30, 30, 10], 'edge').relation).toBe('deleted');
  expect(result.doubtful).toEqual([]);
});

it('keeps decisions through a new match', () => {
  const start = matched(pockets(30), pockets(45, 80));
  const pinned = decide(start, override(start, [30, 30, 6], [80, 30, 6])).matching.matches.filter(isDecided);
  expect(
    matched(start.models.before, start.models.after, { align: false, pinned }).matching.matches.filter(isDecided),
  ).toEqual(pinned);
});

it('keeps every entity in one match, and every other decision, whatever is decided', () => {
  const start = matched(s.brepOf(fixture(s)), s.brepOf(s.inHalves(fixture(s, { pitch: 24, pocket: [45, 40, 3] }))));
  const indices = fc.uniqueArray(fc.nat(200), { maxLength: 2 });
  const step = fc.record({
    kind: fc.constantFrom('face', ...ENTITY_KINDS),
    before: indices,
    after: indices,
    approves: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
      let state = start;
      for (const { kind, approves, ...picked } of steps) {
        const [before, after] = SIDES.map((side) => [
          ...new Set(picked[side].map((n) => n % entitiesOf(state.models[side], kind).length)),
        ]);
        if (before.length + after.length === 0) continue;
        const { matches } = state.matching;
        const pin = approves
          ? approval(matches[(picked.before[0] ?? 0) % matches.length])
          : { kind, before, after, status: 'overridden' };
        const apart = matches.filter(
          (match) =>
            isDecided(match) &&
            !(match.kind === pin.kind && SIDES.some((side) => match[side].some((n) => pin[side].includes(n)))),
        );
        state = decide(state, pin);
        for (const match of apart) expect(state.matching.matches).toContain(match);
        expect(state.matching.matches.filter(isDecided)).toHaveLength(apart.length + 1);
      }
    }),
    { seed: 7, numRuns: 60 },
  );
});

describe('IDs', () => {
  const hint = (models, from, to, more = {}) => ({
    ...override({ models }, from, to),
    origin: 'id',
    reason: 'same ID',
    ...more,
  });

  it('settle what geometry cannot', () => {
    const models = { before: pockets(50), after: pockets(35, 65) };
    for (const x of [35, 65]) {
      const result = matched(models.before, models.after, { hints: [hint(models, [50, 30, 6], [x, 30, 6])] });
      expect(result.at([50, 30, 6])).toMatchObject({ origin: 'id', status: 'auto' });
      expect(result.became([55, 30, 8])).toEqual([[x + 5, 30, 8]]);
    }
  });

  it('go to review when they stand on a plainly different face, or were exported unconfirmed', () => {
    const models = { before: pockets(30, 70), after: pockets(30, 70) };
    const wrong = hint(models, [30, 30, 6], [70, 30, 6]);
    const match = matched(models.before, models.after, { hints: [wrong] }).at([30, 30, 6]);
    expect(match).toMatchObject({ status: 'review', relation: 'same' });
    expect(match.alternatives[0].after).toEqual(wrong.after);
    const unconfirmed = hint(models, [30, 30, 6], [30, 30, 6], { tentative: true });
    expect(matched(models.before, models.after, { hints: [unconfirmed] }).at([30, 30, 6]).status).toBe('review');
  });
});
