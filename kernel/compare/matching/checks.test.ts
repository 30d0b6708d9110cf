import { describe, expect, it } from 'vitest';
import { shapeBuilders } from '../../occt/testing/shapes';
import { matched } from './testing/inspect';
import { drill, fixture, plate } from './testing/parts';

const s = await shapeBuilders();
const compare = (before, after, options) => matched(s.brepOf(before), s.brepOf(after), options);

describe('before a face is called deleted or added', () => {
  it('finds the ring of a bore that a slot cuts off', () => {
    const block = s.cut(plate(s, 100, 60), s.cylinder([-1, 30, 5], 2, 21, [1, 0, 0]));
    const result = compare(block, s.cut(block, s.box([1, 25, 1], [3, 10, 20])));
    expect(result.became([10, 30, 5])).toEqual([
      [0.5, 30, 5],
      [12, 30, 5],
    ]);
  });

  it('finds a wall that moved and split', () => {
    const slots = [20, 60].map((x) => s.box([x, 30, -1], [15, 40, 12]));
    const result = compare(plate(s, 100, 60), plate(s, 100, 52, ...slots));
    expect(result.became([50, 60, 5]).map(([, y]) => y)).toEqual([52, 52, 52]);
  });

  it('keeps a seat whose shallow recesses were filled', () => {
    const seat = s.box([20, 10, 6], [60, 40, 9]);
    const recesses = [24, 52].map((x) => s.box([x, 14, 5.7], [24, 32, 2]));
    const result = compare(plate(s, 100, 60, seat, ...recesses), plate(s, 100, 60, seat));
    expect(result.at([50, 30, 6])).toMatchObject({ relation: 'modified', status: 'auto' });
    expect(result.at([36, 30, 5.7]).relation).toBe('deleted');
  });

  it('follows a blend that shrinks and is now written as a spline', () => {
    const onEdge = ([x, , z]) => x === 100 && z === 10;
    const before = s.brepOf(s.fillet(plate(s, 100, 60), 3, onEdge));
    const after = s.brepOf(s.fillet(plate(s, 100, 60), 2, onEdge));
    const spline = { type: 'freeform', form: 'spline' };
    const faces = after.faces.map((face) => (face.surface.type === 'cylinder' ? { ...face, surface: spline } : face));
    const { relation, status } = matched(before, { ...after, faces }).at([99, 30, 9]);
    expect(relation === 'modified' || status === 'review').toBe(true);
  });
});

describe('before two faces are joined', () => {
  it('gives a resized hole its own ID, not that of its removed counterbore', () => {
    const sunk = plate(s, 100, 60, drill(s, 50, 30, 1.7), s.cylinder([50, 30, 4], 3, 9));
    const result = compare(sunk, plate(s, 100, 60, drill(s, 50, 30, 1.95)));
    expect(result.became([50, 30, 2])).toEqual([[50, 30, 5]]);
    expect(result.at([50, 30, 7]).relation).toBe('deleted');
  });

  it('keeps two mirror-image lands of one plane apart', () => {
    const grooved = (width) =>
      s.cut(s.box([0, -40, 0], [140, 80, 30]), s.box([-1, -width / 2, 20], [142, width, 20]), drill(s, 20, 5, 3));
    const result = compare(grooved(34), grooved(40));
    expect(result.became([70, 28.5, 30])).toEqual([[70, 30, 30]]);
    expect(result.became([70, -28.5, 30])).toEqual([[70, -30, 30]]);
  });
});

describe('confidence', () => {
  const moved = (x, radius, options) =>
    compare(plate(s, 100, 60, drill(s, 20, 30, 3)), plate(s, 100, 60, drill(s, x, 30, radius)), options);

  it('falls as a hole moves further and changes more', () => {
    const [near, far] = [moved(22, 3), moved(34, 4)].map((result) => result.at([20, 30, 5]));
    expect([near.relation, far.relation]).toEqual(['modified', 'modified']);
    expect(far.confidence).toBeLessThan(near.confidence);
  });

  it('is even at best between two equal rivals, however well their neighbours fit', () => {
    const blind = (x) => s.cylinder([x, 30, 4], 3.5, 9);
    const result = compare(plate(s, 100, 60, blind(50)), plate(s, 100, 60, blind(37), blind(63)));
    for (const z of [4, 7]) expect(result.at([50, 30, z]).confidence).toBeLessThanOrEqual(0.5);
  });

  it('of a deletion is lower when something resembles the face', () => {
    const alone = compare(plate(s, 100, 60, drill(s, 15, 45, 2)), plate(s, 100, 60)).at([15, 45, 5]);
    const resembled = compare(plate(s, 100, 60, drill(s, 15, 45, 2)), plate(s, 100, 60, drill(s, 85, 15, 6))).at([
      15, 45, 5,
    ]);
    expect([alone.relation, resembled.relation]).toEqual(['deleted', 'deleted']);
    expect(resembled.confidence).toBeLessThan(alone.confidence);
  });

  it.each([0, 0.6, 0.97, 1])('alone decides what is asked, at a threshold of %d', (threshold) => {
    const { matching } = compare(fixture(s), fixture(s, { length: 120, pocket: [45, 40, 3], bore: 8 }), { threshold });
    for (const { status, confidence } of matching.matches)
      expect(status).toBe(confidence < threshold ? 'review' : 'auto');
  });
});

describe('the tolerance', () => {
  const relations = (after, tolerance) =>
    Object.keys(compare(plate(s, 100, 60, drill(s, 50, 30, 3)), after, { tolerance }).tally()).sort();

  it('decides what is the same', () => {
    const grown = plate(s, 100.02, 60, drill(s, 50, 30, 3.02));
    expect(relations(grown, 0.05)).toEqual(['same']);
    expect(relations(grown, 0.01)).toEqual(['modified', 'same']);
    expect(compare(plate(s, 100, 60, drill(s, 50, 30, 3)), grown, { tolerance: 0.01 }).at([50, 30, 5]).relation).toBe(
      'modified',
    );
  });

  it('does not hide a small new hole in a large face', () => {
    const result = compare(plate(s, 100, 60), plate(s, 100, 60, drill(s, 50, 30, 1)), { tolerance: 0.1 });
    expect(result.at([50, 30, 10]).relation).toBe('modified');
  });
});
