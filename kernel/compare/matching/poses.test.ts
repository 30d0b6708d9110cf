import { describe, expect, it } from 'vitest';
import { compose, rotation, scaleOf, scaling, transformPoint, translation } from '../../base/transform';
import { distance } from '../../base/vector';
import { shapeBuilders } from '../../occt/testing/shapes';
import { matched } from './testing/inspect';
import { drill, fixture, plate } from './testing/parts';

const s = await shapeBuilders();
const elsewhere = compose(translation([200, -50, 30]), rotation([1, 2, 3], 2.2));

describe('a revision in another frame', () => {
  it('is aligned although it was edited too', () => {
    const result = matched(
      s.brepOf(fixture(s)),
      s.brepOf(s.transformed(fixture(s, { length: 115, bore: 6 }), elsewhere)),
    );
    expect(distance(result.became([85, 15, 5])[0], transformPoint(elsewhere, [100, 15, 5]))).toBeLessThan(0.01);
    expect(
      distance(transformPoint(result.matching.alignment, transformPoint(elsewhere, [1, 2, 3])), [1, 2, 3]),
    ).toBeLessThan(1e-6);
    expect(result.doubtful).toEqual([]);
  });

  it.each([25.4, 10, 1 / 1000])('is scaled back from a factor of %d', (factor) => {
    const result = matched(s.brepOf(fixture(s)), s.brepOf(s.transformed(fixture(s, { length: 110 }), scaling(factor))));
    expect(scaleOf(result.matching.alignment)).toBeCloseTo(1 / factor, 9);
    expect(Object.keys(result.tally()).sort()).toEqual(['modified', 'same']);
  });

  it('is compared where it stands when alignment is off', () => {
    const [before, after] = [fixture(s), s.transformed(fixture(s), translation([3, 0, 0]))].map(s.brepOf);
    expect(Object.keys(matched(before, after).tally())).toEqual(['same']);
    const result = matched(before, after, { align: false });
    expect(result.matching.alignment).toBeNull();
    expect(Object.keys(result.tally())).toEqual(['modified']);
  });

  it('is not scaled because a pattern changed its pitch', () => {
    expect(matched(s.brepOf(fixture(s)), s.brepOf(fixture(s, { pitch: 18 }))).matching.alignment).toBeNull();
  });
});

describe('a symmetric part', () => {
  const bar = () => s.cut(s.box([-40, -15, 0], [80, 30, 10]), drill(s, -25, 0, 3), drill(s, 25, 0, 3));

  it('takes the least motion', () => {
    const result = matched(s.brepOf(bar()), s.brepOf(s.transformed(bar(), rotation([0, 0, 1], Math.PI / 6))));
    expect(result.became([25, 0, 5])).toEqual([[21.65, 12.5, 5]]);
    expect(result.doubtful).toEqual([]);
  });

  it.each([1, -1])('follows seams that turned with it (%i quarter)', (way) => {
    const oneWayUp = s.cut(bar(), s.box([-5, -5, 8], [10, 10, 5]));
    const turned = s.transformed(oneWayUp, rotation([0, 0, 1], (way * Math.PI) / 2));
    const result = matched(s.brepOf(oneWayUp), s.brepOf(turned));
    expect(result.became([25, 0, 5])).toEqual([[0, 25 * way, 5]]);
    expect(result.doubtful).toEqual([]);
  });

  const pinned = (x, radius = 5) =>
    s.brepOf(s.fuse(s.box([0, 0, 0], [60, 40, 10]), s.cylinder([x, 20, 10], radius, 20)));

  it('asks whether it turned on its own footprint or was edited to look so', () => {
    expect(matched(pinned(15), pinned(45)).at([60, 20, 5]).status).toBe('review');
  });

  it('is not turned to suit a feature that is only similar', () => {
    const result = matched(pinned(15), pinned(46, 8));
    expect(result.matching.alignment).toBeNull();
    expect(result.at([60, 20, 5])).toMatchObject({ relation: 'same', status: 'auto' });
  });

  it('asks once when a turn either way is as good', () => {
    const turned = s.cut(s.box([-15, -40, 0], [30, 80, 10]), drill(s, 0, -25, 3), drill(s, 0, 25, 3));
    const result = matched(s.brepOf(bar()), s.brepOf(turned));
    expect(result.at([25, 0, 5]).status).toBe('review');
    expect(new Set(result.doubtful.map((match) => match.question)).size).toBe(1);
  });
});

describe('several bodies', () => {
  const pin = () => s.cylinder([0, 0, 0], 3, 25);
  const at = (shape, x, y, z) => s.transformed(shape, translation([x, y, z]));

  it('reports parts moved, added and removed', () => {
    const lid = s.cut(s.box([0, 0, 0], [30, 20, 4]), s.box([20, 12, -1], [20, 20, 9]));
    const result = matched(
      s.brepOf(s.compound(plate(s, 100, 60), at(lid, 10, 10, 10), at(pin(), 80, 30, 10))),
      s.brepOf(s.compound(at(s.sphere([0, 0, 0], 8), 20, 45, 18), at(lid, 10, 10, 22), plate(s, 100, 60))),
    );
    const { bodies, alignment } = result.matching;
    expect(alignment).toBeNull();
    expect(bodies.filter((body) => body.moved).map((body) => body.moved.distance)).toEqual([expect.closeTo(12)]);
    expect(result.tally()).toEqual({ same: 16, deleted: 3, added: 1 });
  });

  it('keeps equal parts apart by their places when the whole assembly moved', () => {
    const parts = [plate(s, 100, 60), at(pin(), 30, 30, 10), at(pin(), 70, 30, 10)];
    const result = matched(
      s.brepOf(s.compound(...parts)),
      s.brepOf(s.transformed(s.compound(...parts.reverse()), elsewhere)),
    );
    expect(distance(result.became([30, 30, 35])[0], transformPoint(elsewhere, [30, 30, 35]))).toBeLessThan(0.01);
    expect(result.matching.bodies.filter((body) => body.moved)).toEqual([]);
  });

  it('follows the faces of two bodies that were fused', () => {
    const parts = [plate(s, 100, 60), s.box([40, 20, 10], [20, 20, 30])];
    const result = matched(s.brepOf(s.compound(...parts)), s.brepOf(s.fuse(...parts)));
    expect(result.became([50, 30, 40])).toEqual([[50, 30, 40]]);
    expect(result.tally()).toEqual({ same: 12, modified: 1, deleted: 1 });
  });
});
