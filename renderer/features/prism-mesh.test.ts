import { expect, it } from 'vitest';
import { cross, dot } from '../../kernel/base/vector';
import { prismMesh } from './prism-mesh';

const square = (from, to) => [
  [from, from, 1],
  [to, from, 1],
  [to, to, 1],
  [from, to, 1],
];

it.each([3, -3])('closes a ring with outward triangles, swept by %d', (height) => {
  const { positions, triangles, faceStarts } = prismMesh([
    { outline: square(0, 10), holes: [square(2, 4)], sweep: [0, 0, height] },
  ]);
  let volume = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [...triangles.subarray(at, at + 3)].map((index) => positions.subarray(3 * index, 3 * index + 3));
    volume += dot(a, cross(b, c)) / 6;
  }
  expect(volume).toBeCloseTo(96 * 3);
  expect([...faceStarts]).toEqual([0, triangles.length / 3]);
});
