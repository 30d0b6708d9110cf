import type { Vec3 } from '../../../base/vector';
import type { ShapeBuilders } from '../../../occt/testing/shapes';

export const drill = (s: ShapeBuilders, x: number, y: number, radius: number) => s.cylinder([x, y, -1], radius, 12);

/** A plate 10 thick, with a notch at one corner so that it fits one way only. */
export function plate(s: ShapeBuilders, length: number, width: number, ...tools) {
  return s.cut(s.box([0, 0, 0], [length, width, 10]), s.box([-1, -1, -1], [5, 7, 12]), ...tools);
}

/** A plate with a pocket, a boss, a row of three holes and a large hole. */
export function fixture(
  s: ShapeBuilders,
  { length = 100, width = 60, pitch = 12, pocket = [20, 30, 6] as Vec3, bore = 5 } = {},
) {
  const row = [0, 1, 2].map((n) => drill(s, 20 + n * pitch, 12, 2));
  const cut = plate(s, length, width, s.box(pocket, [16, 12, 10]), drill(s, length - 15, 15, bore), ...row);
  return s.fuse(cut, s.cylinder([length - 20, width - 15, 10], 6, 8));
}
