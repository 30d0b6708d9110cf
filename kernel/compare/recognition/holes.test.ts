import { describe, expect, it } from 'vitest';
import { featureText, layoutText } from './describe';
import { block, near, nearAll, only, radians, recognised, s } from './testing/fixture';

const drill = (x: number, y: number, radius = 3) => s.cylinder([x, y, 0], radius, 20);

describe.each([
  ['whole cylinders', (shape) => shape],
  ['half cylinders', s.inHalves],
])('holes as %s', (_, exported) => {
  const holeOf = (...tools) => only(exported(s.cut(block(), ...tools)));

  it('measures a through hole', () => {
    expect(holeOf(drill(50, 30))).toMatchObject({
      type: 'through-pocket',
      hole: { diameter: near(6), depth: near(20) },
      sweep: { volume: near(180 * Math.PI) },
    });
  });

  it('measures a blind hole to the end of its full diameter', () => {
    const point = 3 / Math.tan(radians(59));
    expect(holeOf(s.cylinder([50, 30, 8], 3, 12), s.cone([50, 30, 8], 3, 0, point, [0, 0, -1]))).toMatchObject({
      type: 'pocket',
      origin: nearAll([50, 30, 20]),
      hole: { diameter: near(6), depth: near(12), drillPoint: { angle: near(radians(118)) } },
      sweep: { direction: nearAll([0, 0, -1]), extent: near(12 + point), volume: near(9 * Math.PI * (12 + point / 3)) },
    });
  });

  it('counts a counterbored hole once, from its wide end', () => {
    expect(holeOf(drill(50, 30), s.cylinder([50, 30, 0], 5.5, 4))).toMatchObject({
      type: 'through-pocket',
      hole: { diameter: near(6), counterbore: { diameter: near(11), depth: near(4) } },
      sweep: { direction: nearAll([0, 0, 1]) },
    });
  });

  it('measures a countersink on a flat-bottomed hole', () => {
    expect(holeOf(s.cylinder([50, 30, 5], 3, 15), s.cone([50, 30, 17], 3, 6, 3))).toMatchObject({
      type: 'pocket',
      hole: { diameter: near(6), depth: near(15), countersink: { diameter: near(12), angle: near(radians(90)) } },
    });
  });
});

describe('holes among other shapes', () => {
  const texts = (shape) => recognised(shape).features.map(featureText);

  it('finds holes that cross', () => {
    expect(texts(s.cut(block(), drill(50, 30, 5), s.cylinder([50, 0, 10], 2, 60, [0, 1, 0])))).toEqual([
      'hole Ø10 through',
      'hole Ø4 through',
      'hole Ø4 through',
    ]);
  });

  it('finds a hole that opens over an edge at both ends', () => {
    const ridged = s.prism(
      [
        [0, 0, 0],
        [20, 0, -5],
        [40, 0, 0],
        [40, 0, 10],
        [20, 0, 15],
        [0, 0, 10],
      ],
      [0, 30, 0],
    );
    expect(texts(s.cut(ridged, s.cylinder([20, 15, -10], 3, 30)))).toEqual(['hole Ø6 through']);
  });

  it('enters a hole in a tube from outside', () => {
    const tube = s.cut(
      s.cylinder([0, 0, 0], 20, 20),
      s.cylinder([0, 0, 0], 15, 20),
      s.cylinder([0, 0, 10], 2, 25, [0, 1, 0]),
    );
    expect(recognised(tube).features[1]).toMatchObject({ parent: null, sweep: { direction: nearAll([0, -1, 0]) } });
  });

  it('keeps a wide recess apart from the hole in its floor', () => {
    expect(texts(s.cut(block(), s.cylinder([50, 30, 15], 20, 5), drill(50, 30)))).toEqual([
      'hole Ø40, 5 deep',
      'hole Ø6 through',
    ]);
  });

  it('calls a round pocket with an island no hole', () => {
    const part = s.fuse(s.cut(block(), s.cylinder([50, 30, 15], 20, 5)), s.cylinder([50, 30, 15], 15, 5));
    expect(texts(part)).toEqual(['boss Ø30, 5 high', 'pocket Ø40, 5 deep']);
  });
});

describe('patterns', () => {
  const layouts = (stock, places) =>
    recognised(s.cut(stock, s.compound(...places.map(([x, y]) => drill(x, y, 2))))).patterns.map(
      (pattern) => `${pattern.features.length} ${layoutText(pattern)}`,
    );
  const around = (count, step = 360 / count) =>
    [...Array(count).keys()].map((i) => [50 + 20 * Math.cos(radians(i * step)), 30 + 20 * Math.sin(radians(i * step))]);
  const lattice = [10, 22, 34, 46].flatMap((x) => [10, 25, 40].map((y) => [x, y]));

  it('finds a row and leaves a stray out', () => {
    expect(
      layouts(block(), [
        [10, 10],
        [22, 15],
        [34, 20],
        [46, 25],
        [80, 50],
      ]),
    ).toEqual(['4 in a row, pitch 13']);
  });

  it('finds a grid, also with a place left empty', () => {
    expect(layouts(block(), lattice)).toEqual(['12 in a 4 × 3 grid, pitch 12 × 15']);
    expect(layouts(block(), lattice.toSpliced(4, 1))).toEqual(['11 in a 4 × 3 grid, pitch 12 × 15']);
  });

  it('finds a bolt circle and an arc', () => {
    expect(layouts(block(), around(6))).toEqual(['6 on Ø40, 60° apart']);
    expect(layouts(block(), around(5, 30))).toEqual(['5 on Ø40, 30° apart']);
  });

  it('takes four holes for a circle only about a round face', () => {
    expect(layouts(s.cylinder([50, 30, 0], 28, 20), around(4))).toEqual(['4 on Ø40, 90° apart']);
    expect(layouts(block(), around(4))).toEqual(['4 in a 2 × 2 grid, pitch 28.28 × 28.28']);
  });

  it('finds radial holes', () => {
    const tube = s.cut(s.cylinder([0, 0, 0], 20, 20), s.cylinder([0, 0, 0], 15, 20));
    const radial = [0, 1, 2, 3, 4].map((i) =>
      s.cylinder([0, 0, 10], 2, 25, [Math.cos(radians(72 * i + 10)), Math.sin(radians(72 * i + 10)), 0]),
    );
    expect(recognised(s.cut(tube, ...radial)).patterns).toMatchObject([{ type: 'circular', angle: near(radians(72)) }]);
  });

  it('finds none in a scatter', () => {
    expect(
      layouts(block(), [
        [10, 10],
        [25, 14],
        [47, 40],
        [80, 21],
        [66, 50],
      ]),
    ).toEqual([]);
  });
});
