import { describe, expect, it } from 'vitest';
import { compose, rotation, translation } from '../../base/transform';
import { shapeBuilders } from '../../occt/testing/shapes';
import { matched } from './testing/inspect';
import { drill, plate } from './testing/parts';

const s = await shapeBuilders();
const compare = (before, after) => matched(s.brepOf(before), s.brepOf(after));
const turned = (shape, degrees, at = [0, 0, 0], axis = [0, 0, 1]) =>
  s.transformed(shape, compose(translation(at), rotation(axis, (degrees * Math.PI) / 180)));
const stock = s.cut(
  s.fuse(s.cylinder([0, 0, 0], 15, 40), s.cylinder([0, 0, 40], 10, 50)),
  s.box([12, -20, -1], [9, 40, 12]),
  s.cylinder([0, 8, -1], 2, 8),
);

describe('a feature that turned', () => {
  it('keeps the floor and the walls of a keyway taken a quarter round its shaft', () => {
    const keyway = s.box([7, -3, 55], [9, 6, 20]);
    const result = compare(s.cut(stock, keyway), s.cut(stock, turned(keyway, 90)));
    expect(result.became([7, 0, 65])).toEqual([[0, 7, 65]]);
    expect(result.became([8.27, 3, 65])).toEqual([[-3, 8.27, 65]]);
    expect(result.at([7, 0, 65]).reasons).toContain('turned 90° with the faces around it');
    expect(result.doubtful).toEqual([]);
  });

  it('follows the arm of a bracket that is bent to another angle', () => {
    const arm = s.cut(s.box([0, 0, 0], [45, 40, 4]), drill(s, 30, 20, 5), s.box([38, 4, -1], [4, 8, 9]));
    const base = s.cut(s.box([0, 0, 0], [60, 40, 4]), drill(s, 45, 10, 3), drill(s, 25, 14, 2));
    const bent = (degrees) => s.fuse(base, turned(arm, -degrees, [2, 0, 0.5], [0, 1, 0]));
    const result = compare(bent(90), bent(45));
    expect(Object.keys(result.tally()).sort()).toEqual(['modified', 'same']);
    expect(result.became([0, 20, 45.5])).toEqual([[32.41, 20, 33.73]]);
    expect(result.doubtful).toEqual([]);
    expect(result.matching.alignment).toBeNull();
  });

  it('asks once about a slot that may have turned either way', () => {
    const slot = s.fuse(s.box([-8, -3, -1], [16, 6, 12]), drill(s, -8, 0, 3), drill(s, 8, 0, 3));
    const slotted = (degrees) => plate(s, 100, 60, turned(slot, degrees, [50, 30, 0]));
    const result = compare(slotted(0), slotted(90));
    expect(result.tally().modified).toBe(4);
    expect(result.doubtful).toHaveLength(4);
    expect(new Set(result.doubtful.map((match) => match.question)).size).toBe(1);
    expect(compare(slotted(0), slotted(60)).doubtful).toEqual([]);
  });

  it('proposes a cross hole at another angle, as modified', () => {
    const hole = s.cylinder([-14, 0, 65], 2, 29, [1, 0, 0]);
    const { doubtful, models } = compare(s.cut(stock, hole), s.cut(stock, turned(hole, 60)));
    expect(doubtful).toMatchObject([{ relation: 'modified' }]);
    expect(models.after.faces[doubtful[0].after[0]].surface.radius).toBeCloseTo(2);
  });

  it('is unsure of the sides of a lug that turned and grew', () => {
    const lug = (length) => s.cut(s.box([5, -4, 20], [length, 8, 12]), s.cylinder([24, -9, 26], 2.5, 20, [0, 1, 0]));
    const result = compare(s.fuse(stock, lug(25)), s.fuse(stock, turned(lug(28), 90)));
    expect(result.at([30, 0, 26]).status).toBe('review');
    expect(result.at([22, 4, 26]).status).toBe('review');
  });

  it('asks about an equal counterbore on another face', () => {
    const block = (height) => s.cut(s.box([0, 0, 0], [80, 50, height]), s.box([-1, -1, -1], [6, 9, 50]));
    const bore = s.fuse(s.cylinder([0, 0, -15], 3, 16), s.cylinder([0, 0, -4], 5, 5));
    const result = compare(
      s.cut(block(40), turned(bore, 0, [40, 25, 40])),
      s.cut(block(46), turned(bore, 90, [40, 0, 20], [1, 0, 0])),
    );
    expect(result.doubtful.map((match) => match.relation)).toEqual(Array(4).fill('modified'));
    expect(result.tally().deleted).toBeUndefined();
  });

  it('keeps the bore and the recess of a counterbore that is now on the other side', () => {
    const sunk = (z) => plate(s, 100, 60, drill(s, 50, 30, 3), s.cylinder([50, 30, z], 5, 5));
    const result = compare(sunk(6), sunk(-1));
    expect(result.became([50, 30, 3])).toEqual([[50, 30, 7]]);
    // That makes a flat plate its own mirror image, which only the user can tell from an edit in place.
    expect(result.at([52, 30, 10])).toMatchObject({
      status: 'review',
      reasons: { 0: expect.stringContaining('mirror image') },
    });
  });
});
