import { describe, expect, it } from 'vitest';
import { rotation } from '../../base/transform';
import { shapeBuilders } from '../../occt/testing/shapes';
import { matched } from './testing/inspect';
import { drill, plate } from './testing/parts';

const s = await shapeBuilders();
const holes = (xs, ys = [30]) => s.brepOf(plate(s, 120, 60, ...xs.flatMap((x) => ys.map((y) => drill(s, x, y, 2)))));
const xsOf = (result, xs, y = 30) => xs.map((x) => result.became([x, y, 5])[0]?.[0]);

describe('rows and grids', () => {
  it('keep their order when an instance lands on the old place of another', () => {
    const result = matched(holes([20, 30, 40, 50]), holes([20, 40, 60, 80]));
    expect(xsOf(result, [20, 30, 40, 50])).toEqual([20, 40, 60, 80]);
    expect(result.doubtful).toEqual([]);
  });

  it('keep their order when the whole row moves by one pitch', () => {
    expect(xsOf(matched(holes([20, 30, 40]), holes([30, 40, 50])), [20, 30, 40])).toEqual([30, 40, 50]);
  });

  it('grow from the end that stayed when count and pitch change together', () => {
    const result = matched(holes([60, 80, 100], [20, 40]), holes([55, 70, 85, 100], [20, 40]));
    expect(xsOf(result, [60, 80, 100], 40)).toEqual([70, 85, 100]);
    expect(result.tally().added).toBe(2);
    expect(result.doubtful).toEqual([]);
  });

  it('keep their bores when they gain counterbores and the pitch changes', () => {
    const xs = (pitch) => [0, 1, 2, 3].map((n) => 15 + n * pitch);
    const bores = (pitch) => xs(pitch).map((x) => drill(s, x, 20, 2));
    const recesses = xs(24).map((x) => s.cylinder([x, 20, 6], 4, 9));
    const result = matched(
      s.brepOf(plate(s, 110, 40, ...bores(18))),
      s.brepOf(plate(s, 110, 40, ...bores(24), ...recesses)),
    );
    expect(xs(18).flatMap((x) => result.became([x, 20, 5]))).toEqual(xs(24).map((x) => [x, 20, 3]));
    expect(result.doubtful).toEqual([]);
  });

  it('ask once when both ends stayed', () => {
    const result = matched(holes([20, 50, 80]), holes([20, 40, 60, 80]));
    expect(result.doubtful.length).toBeGreaterThan(1);
    expect(new Set(result.doubtful.map((match) => match.question)).size).toBe(1);
  });

  it('lose only the instance that was removed from the middle', () => {
    expect(xsOf(matched(holes([20, 30, 40, 50]), holes([20, 40, 50])), [20, 30, 40, 50])).toEqual([
      20,
      undefined,
      40,
      50,
    ]);
  });

  it('keep the others when one instance is moved past them', () => {
    expect(xsOf(matched(holes([20, 30, 40]), holes([30, 40, 65])), [30, 40])).toEqual([30, 40]);
  });

  it('keep the order of notches in an edge', () => {
    const comb = (pitch) =>
      s.brepOf(plate(s, 120, 60, ...[0, 1, 2].map((n) => s.box([20 + n * pitch, 52, -1], [4, 10, 12]))));
    const result = matched(comb(10), comb(20));
    expect(xsOf(result, [22, 32, 42], 52)).toEqual([22, 42, 62]);
    expect(result.tally().deleted).toBeUndefined();
  });
});

describe('rings', () => {
  const wheel = (count, radius) => {
    const slots = Array.from({ length: count }, (_, n) =>
      s.transformed(s.box([radius - 5, -2, 5], [10, 4, 10]), rotation([0, 0, 1], (2 * Math.PI * n) / count)),
    );
    return s.brepOf(s.cut(s.cylinder([0, 0, 0], 50, 10), drill(s, 6, 3, 2), ...slots));
  };

  it('keep their instances when the circle grows', () => {
    const result = matched(wheel(3, 25), wheel(3, 35));
    expect(result.became([-12.5, 21.65, 5])).toEqual([[-17.5, 30.31, 5]]);
    expect(result.doubtful).toEqual([]);
  });

  it('turn their instances with a new count, and ask once', () => {
    const result = matched(wheel(3, 30), wheel(4, 30));
    expect(result.became([-15, 25.98, 5])).toEqual([[0, 30, 5]]);
    expect(result.became([-17.5, 30.31, 7.5])).toEqual([[0, 35, 7.5]]);
    expect(result.tally().added).toBe(5);
    expect(new Set(result.doubtful.map((match) => match.question)).size).toBe(1);
  });
});
