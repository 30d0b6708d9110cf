import type { ShapeBuilders } from '../../../occt/testing/shapes';

/** A 120 × 80 × 20 block with 3 islands, one of them in the 1 blind pocket, and 2 through pockets. */
export function sixFeaturePart(s: ShapeBuilders) {
  const hollowed = s.cut(
    s.box([0, 0, 0], [120, 80, 20]),
    s.box([10, 10, 8], [40, 30, 12]),
    s.box([70, 10, 0], [15, 10, 20]),
    s.prism(
      [
        [95, 10, 0],
        [110, 14, 0],
        [100, 30, 0],
      ],
      [0, 0, 20],
    ),
  );
  return s.fuse(
    hollowed,
    s.box([20, 20, 8], [10, 8, 5]),
    s.box([20, 55, 20], [30, 15, 10]),
    s.prism(
      [
        [120, 30, 5],
        [120, 50, 5],
        [120, 40, 15],
      ],
      [6, 0, 0],
    ),
  );
}

/** A 200 × 120 × 20 plate with 32 islands, 8 blind pockets and 2 through pockets. Half of the islands stand askew. */
export function fortyTwoFeaturePart(s: ShapeBuilders) {
  const range = (count: number) => [...Array(count).keys()];
  const pockets = range(8).map((i) => s.box([8 + 24 * i, 10, 12], [16, 24, 8]));
  const passages = [s.box([30, 45, 0], [30, 10, 20]), s.cylinder([150, 50, 0], 6, 20)];
  const nested = range(8).map((i) => s.box([13 + 24 * i, 18, 12], [6, 8, 4]));
  const square = range(8).map((i) => s.box([12 + 24 * i, 64, 20], [8, 8, 6]));
  const askew = range(16).map((i) => {
    const [x, y] = [16 + 24 * (i % 8), 86 + 18 * Math.floor(i / 8)];
    return s.prism(
      [
        [x - 6, y, 20],
        [x + 1, y - 5, 20],
        [x + 6, y + 2, 20],
        [x - 1, y + 7, 20],
      ],
      [0, 0, 9],
    );
  });
  const hollowed = s.cut(s.box([0, 0, 0], [200, 120, 20]), s.compound(...pockets, ...passages));
  return s.fuse(hollowed, s.compound(...nested, ...square, ...askew));
}
