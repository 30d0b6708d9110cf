import { describe, expect, test } from 'vitest';
import { compose, IDENTITY, rotation, transformPoint, translation } from '../../base/transform';
import { dot, type Vec3 } from '../../base/vector';
import { expectAt, statuses } from '../testing/bench';
import { cylinder, DOWN, mate, plane, X, Y, Z } from '../testing/finders';
import { matrixOf, plateBench, QUARTER } from '../testing/plate';

const { bench, s, models, block, top, left, bottom } = await plateBench();

describe('closed loops', () => {
  const links = new Map();
  async function fourBar(lengths: number[], starts, ...more) {
    for (const length of lengths) {
      const bar = () =>
        s.cut(
          s.box([-6, -6, 0], [length + 12, 12, 4]),
          s.cylinder([0, 0, -1], 2, 6),
          s.cylinder([length, 0, -1], 2, 6),
        );
      if (!links.has(length)) links.set(length, await bench.part(bar()));
    }
    const ids = ['ground', 'crank', 'coupler', 'rocker'];
    const brep = (k: number) => links.get(lengths[k]).brep;
    const eye = (k: number, far: number) => [ids[k], cylinder(brep(k), 2, [far * lengths[k], 0, 0])];
    const stacked = (k: number) =>
      mate('touch', [ids[k], plane(brep(k), Z, 4)], [ids[k + 1], plane(brep(k + 1), DOWN, 0)]);
    const side = (k: number) => [ids[k], plane(brep(k), Y, 6)];
    return bench.assemble(
      ids.map((id, k) => ({ id, file: links.get(lengths[k]).source.name, fixed: k === 0, matrix: starts[k] })),
      [
        mate('concentric', eye(0, 0), eye(1, 0)),
        mate('concentric', eye(1, 1), eye(2, 0)),
        mate('concentric', eye(2, 1), eye(3, 1)),
        ...[0, 1, 2].map(stacked),
        mate('concentric', eye(3, 0), eye(0, 1)),
        ...more.map((value) => mate('angle', side(0), side(1), { value })),
      ],
    );
  }
  const pose = (x: number, y: number, z: number, angle: number) => compose(translation([x, y, z]), rotation(Z, angle));

  test('a driven four-bar closes where the cosine rule puts it, on the side where it started', async () => {
    // The crank's tip is at (0, 30), 50 from the rocker's pivot; coupler and rocker make an equilateral triangle on that.
    const base = Math.atan2(-30, 40);
    const rough = [IDENTITY, pose(2, 1, 0, 1.3), pose(3, 25, 9, 0.3), pose(45, 2, 20, 1.6)];
    const solved = await fourBar([40, 30, 50, 50], rough, 90);
    expectAt(solved, 'crank', pose(0, 0, 4, QUARTER));
    expectAt(solved, 'coupler', pose(0, 30, 8, base + Math.PI / 3));
    expectAt(solved, 'rocker', pose(40, 0, 12, base + (2 * Math.PI) / 3));
    expect(solved.degreesOfFreedom).toBe(0);
  });

  test.each([
    ['lie on top of each other', [IDENTITY, IDENTITY, IDENTITY, IDENTITY]],
    ['lie anyhow', [IDENTITY, rotation(X, Math.PI), rotation([1, 2, 3], 2, [90, 0, 0]), rotation(Y, QUARTER)]],
  ])('a four-bar whose links %s closes, with one degree of freedom', async (_, starts) => {
    const solved = await fourBar([40, 30, 50, 50], starts);
    const at = (id: string, x: number): Vec3 => transformPoint(matrixOf(solved, id), [x, 0, 0]);
    const gap = (a: Vec3, b: Vec3): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const joints = [
      gap(at('crank', 0), [0, 0, 0]),
      gap(at('crank', 30), at('coupler', 0)),
      gap(at('coupler', 50), at('rocker', 50)),
      gap(at('rocker', 0), [40, 0, 0]),
    ];
    expect(Math.max(...joints)).toBeLessThan(1e-6);
    expect(dot(at('rocker', 0), Z)).toBeCloseTo(12, 7);
    expect(solved.degreesOfFreedom).toBe(1);
  });

  test('a four-bar that cannot reach names its four joints', async () => {
    const solved = await fourBar([140, 30, 50, 50], []);
    expect(statuses(solved)).toEqual(['ok', 'ok', 'ok', 'ok', 'ok', 'ok', 'conflict']);
    expect(solved.outcomes[6].conflictsWith).toEqual(['c1', 'c2', 'c3']);
  });

  test('a stack of 300 blocks between two guides is one loop, and every block finds its place', async () => {
    const ids = Array.from({ length: 300 }, (_, k) => `b${k}`);
    const solved = await bench.assemble(
      [
        { id: 'plate', file: models.plate.source.name, fixed: true },
        ...ids.map((id) => ({ id, file: models.block.source.name })),
      ],
      ids.flatMap((id, k) => [
        mate('touch', k === 0 ? top : [ids[k - 1], plane(block, Z, 30)], [id, bottom[1]]),
        mate('touch', left, [id, plane(block, X, 10)]),
      ]),
    );
    expectAt(solved, 'b299', translation([-10, 0, 10 + 299 * 30]));
    expect(solved.degreesOfFreedom).toBe(300);
  });
});
