import { describe, expect, it } from 'vitest';
import { groupBy } from '../../base/collections';
import { shapeBuilders } from '../../occt/testing/shapes';
import { matched } from './testing/inspect';
import { drill, fixture, plate } from './testing/parts';

const s = await shapeBuilders();
const compare = (before, after) => matched(s.brepOf(before), s.brepOf(after));

describe('changed dimensions and features', () => {
  it('follows every face when regions move differently', () => {
    const result = compare(fixture(s), fixture(s, { length: 125, width: 72 }));
    expect(Object.keys(result.tally()).sort()).toEqual(['modified', 'same']);
    expect(result.became([85, 15, 5])).toEqual([[110, 15, 5]]);
    expect(result.became([80, 45, 18])).toEqual([[105, 57, 18]]);
    expect(result.at([28, 36, 6]).relation).toBe('same');
    expect(result.doubtful).toEqual([]);
    expect(result.matching.alignment).toBeNull();
  });

  it('follows a pocket that moved and a hole that grew', () => {
    const result = compare(fixture(s), fixture(s, { pocket: [38, 34, 6], bore: 7 }));
    expect(result.became([28, 36, 6])).toEqual([[46, 40, 6]]);
    expect(result.became([36, 36, 8])).toEqual([[54, 40, 8]]);
    expect(result.at([85, 15, 5])).toMatchObject({ relation: 'modified', status: 'auto' });
    expect(result.at([85, 15, 5]).reasons).toContain('same axis');
  });

  it('takes a different hole in a different place for another hole', () => {
    const result = compare(plate(s, 100, 60, drill(s, 15, 45, 2)), plate(s, 100, 60, drill(s, 85, 15, 6)));
    expect(result.tally()).toMatchObject({ added: 1, deleted: 1 });
  });

  it('asks when a hole lies midway between two that could be it', () => {
    const result = compare(
      plate(s, 100, 60, drill(s, 50, 30, 3)),
      plate(s, 100, 60, drill(s, 40, 30, 3), drill(s, 60, 30, 3)),
    );
    const match = result.at([50, 30, 5]);
    expect(match.status).toBe('review');
    expect(match.alternatives[0].after).toHaveLength(1);
    expect(match.alternatives[0].after).not.toEqual(match.after);
  });

  it('keeps doubts with different causes in different questions, however close they lie', () => {
    const holes = (...xs) => xs.flatMap((x) => [drill(s, x, 20, 1), drill(s, x, 22.5, 0.7)]);
    const { doubtful, models } = compare(plate(s, 100, 60, ...holes(50)), plate(s, 100, 60, ...holes(47, 53)));
    const radii = (matches) =>
      new Set(matches.flatMap(({ after }) => after.map((face) => models.after.faces[face].surface.radius)));
    const questions = [...groupBy(doubtful, ({ question }) => question).values()];
    expect(questions.map((matches) => radii(matches).size)).toEqual([1, 1]);
  });

  it('is less sure of a wide countersink that became a hairline one than of one that shrank a little', () => {
    const sunk = (depth) =>
      plate(s, 100, 60, drill(s, 50, 30, 3), s.cone([50, 30, 10 - depth], 3, 4 + depth, depth + 1));
    const [hairline, smaller] = [0.1, 1].map((depth) => compare(sunk(3), sunk(depth)).at([50, 30, 8.7]));
    expect([hairline.relation, smaller.relation, smaller.status]).toEqual(['modified', 'modified', 'auto']);
    expect(hairline.confidence).toBeLessThan(smaller.confidence);
  });

  it('asks whether a chamfer became the fillet on its edge', () => {
    const onEdge = ([x, , z]) => x === 100 && z === 10;
    const result = compare(s.chamfer(plate(s, 100, 60), 2, onEdge), s.fillet(plate(s, 100, 60), 2, onEdge));
    expect(result.at([99, 30, 9])).toMatchObject({ relation: 'modified', status: 'review' });
  });

  it('follows the faces of a shaft that grew and gained a groove', () => {
    const shaft = (first) =>
      s.fuse(
        s.cylinder([0, 0, 0], 15, first),
        s.cylinder([0, 0, first], 10, 40),
        s.cylinder([0, 0, first + 40], 6, 15),
      );
    const groove = s.cut(s.cylinder([0, 0, 50], 12, 3), s.cylinder([0, 0, 50], 8, 3));
    const result = compare(shaft(20), s.cut(shaft(26), groove));
    expect(result.became([0, 0, 40])).toEqual([
      [0, 0, 38],
      [0, 0, 59.5],
    ]);
    expect(result.became([0, 0, 60])).toEqual([[0, 0, 66]]);
    expect(result.tally().added).toBe(3);
  });
});

describe('splits and merges', () => {
  const block = (length) => s.box([0, 0, 0], [length, 40, 10]);
  const slot = (x) => s.box([x, -1, 6], [6, 42, 10]);

  it('splits a face and its edges at a slot, while the part grows', () => {
    const result = compare(block(80), s.cut(block(100), slot(30)));
    expect(result.became([40, 20, 10])).toEqual([
      [15, 20, 10],
      [68, 20, 10],
    ]);
    expect(result.became([40, 0, 10], 'edge')).toEqual([
      [15, 0, 10],
      [68, 0, 10],
    ]);
    expect(result.tally()).toMatchObject({ split: 1, added: 3 });
    expect(result.doubtful).toEqual([]);
  });

  it('merges a ledge that is raised level with the top', () => {
    const withLedge = (height) => s.fuse(block(80), s.box([80, 10, 0], [12, 15, height]));
    const result = compare(withLedge(6), withLedge(10));
    expect(result.at([86, 17.5, 6])).toBe(result.at([40, 20, 10]));
    expect(result.at([86, 17.5, 6]).relation).toBe('merged');
  });

  it('does not take a new boss for a piece of another of its height', () => {
    const boss = (x) => s.box([x, 10, 10], [10, 10, 5]);
    const result = compare(s.fuse(block(80), boss(10)), s.fuse(block(80), boss(10), boss(50)));
    expect(result.tally()).toEqual({ same: 10, modified: 1, added: 5 });
  });

  it('finds the same faces when every surface is exported as a spline', () => {
    const result = compare(fixture(s), s.asSplines(fixture(s)));
    expect(Object.keys(result.tally())).toEqual(['same']);
  });

  it('follows each half of a hole that was drawn out into a slot', () => {
    const slot = s.fuse(drill(s, 50, 30, 3), s.box([47, 30, -1], [6, 12, 12]), drill(s, 50, 42, 3));
    const result = compare(s.inHalves(plate(s, 100, 60, drill(s, 50, 30, 3))), plate(s, 100, 60, slot));
    expect(result.became([50, 28, 5])).toEqual([[50, 28.09, 5]]);
    expect(result.became([50, 32, 5])).toEqual([[50, 43.91, 5]]);
    expect(result.at([50, 32, 5]).status).toBe('review');
  });

  it('regroups halves whose seam lies elsewhere', () => {
    const pin = (axisX) =>
      s.inHalves(
        s.transformed(s.cylinder([0, 0, 0], 5, 20), [...axisX, 0, -axisX[1], axisX[0], 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]),
      );
    expect(compare(pin([1, 0, 0]), pin([0, 1, 0])).tally()).toEqual({ same: 2, regrouped: 1 });
  });
});

describe('the cases of Jauhar, Han and Kwon', () => {
  it('figure 10: a whole cylinder against two halves', () => {
    const result = compare(plate(s, 60, 40, drill(s, 30, 20, 5)), s.inHalves(plate(s, 60, 40, drill(s, 30, 20, 5))));
    expect(result.at([30, 20, 5])).toMatchObject({ relation: 'split', status: 'auto' });
    expect(result.at([30, 20, 10], 'edge')).toMatchObject({ relation: 'split', status: 'auto' });
  });

  it('figure 11: a face whose edges were all filleted', () => {
    const seat = (height) => s.fuse(s.box([0, 0, 0], [60, 40, 10]), s.cylinder([20, 20, 10], 10, height));
    const result = compare(
      seat(10),
      s.fillet(seat(14), 2, ([, , z]) => z > 23.9),
    );
    expect(result.became([20, 20, 20])).toEqual([[20, 20, 24]]);
    expect(result.at([20, 20, 20]).status).toBe('auto');
    expect(result.tally().added).toBe(1);
  });

  it('figure 12: a planar face that gains a hole', () => {
    const result = compare(s.box([0, 0, 0], [60, 40, 10]), s.cut(s.box([0, 0, 0], [60, 40, 10]), drill(s, 30, 20, 5)));
    expect(result.became([30, 20, 10])).toEqual([[30, 20, 10]]);
    expect(result.tally()).toEqual({ same: 4, modified: 2, added: 1 });
  });

  it('figure 13: a linear edge is told from its twin by the edges at its ends', () => {
    const dee = (length) => s.cut(s.cylinder([0, 0, 0], 10, length), s.box([6, -20, -1], [10, 40, 100]));
    const result = compare(dee(20), dee(35));
    expect(result.became([6, 8, 10], 'edge')).toEqual([[6, 8, 17.5]]);
    expect(result.became([6, -8, 10], 'edge')).toEqual([[6, -8, 17.5]]);
    expect(result.became([6, 8, 20], 'vertex')).toEqual([[6, 8, 35]]);
  });
});

describe('freeform faces and open shells', () => {
  const stretched = (shape, k) => {
    const map = new s.oc.gp_GTrsf_1();
    map.SetValue(1, 1, k);
    return new s.oc.BRepBuilderAPI_GTransform_2(shape, map, true).Shape();
  };

  it('follows a freeform face that changed its shape', () => {
    const dome = s.cut(s.sphere([0, 0, 0], 20), s.box([-30, -30, -30], [60, 60, 35]));
    const result = compare(stretched(dome, 1.5), stretched(dome, 1.8));
    expect(result.models.before.faces.map((face) => face.surface.type).sort()).toEqual(['freeform', 'plane']);
    expect(result.tally()).toEqual({ modified: 2 });
  });

  it('splits a freeform face that is exported in halves, or cut by a slot', () => {
    const egg = stretched(s.cut(s.sphere([0, 0, 0], 20), s.box([-30, -30, -30], [60, 60, 35])), 1.5);
    expect(compare(egg, s.inHalves(egg)).tally()).toEqual({ same: 1, split: 1 });
    const whole = stretched(
      s.cut(s.cylinder([0, -20, 0], 20, 40, [0, 1, 0]), s.box([-30, -30, -30], [60, 60, 35])),
      1.5,
    );
    expect(compare(whole, s.cut(whole, s.box([-40, 2, 0], [80, 4, 30]))).tally()).toMatchObject({ split: 2, added: 2 });
  });

  it('matches loose faces', () => {
    const patches = (x) =>
      s.compound(
        s.polygon([
          [0, 0, 0],
          [x, 0, 0],
          [x, 20, 0],
          [0, 20, 0],
        ]),
        s.polygon([
          [0, 30, 0],
          [0, 50, 0],
          [0, 50, 9],
        ]),
      );
    const result = compare(patches(30), patches(36));
    expect(result.tally()).toEqual({ same: 1, modified: 1 });
    expect(result.became([30, 10, 0], 'edge')).toEqual([[36, 10, 0]]);
    expect(result.became([30, 20, 0], 'vertex')).toEqual([[36, 20, 0]]);
  });
});
