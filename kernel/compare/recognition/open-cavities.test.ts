import { describe, expect, it } from 'vitest';
import { rotation } from '../../base/transform';
import { featureText } from './describe';
import { atLevel, block, near, recognised, s } from './testing/fixture';

const alongY = (corners) =>
  s.prism(
    corners.map(([x, z]) => [x, 0, z]),
    [0, 60, 0],
  );
const askew = (shape) => s.transformed(shape, rotation([1, 2, 3], 1.1));
const texts = (shape) => recognised(askew(shape)).features.map(featureText);

describe('cuts that open onto the outside', () => {
  it.each([
    ['a through slot', () => s.box([40, 0, 14], [10, 60, 6]), 'slot 60 × 10, 6 deep', 3600],
    ['a blind slot', () => s.box([40, 0, 14], [10, 25, 6]), 'slot 25 × 10, 6 deep', 1500],
    [
      'a square V slot',
      () =>
        alongY([
          [40, 20],
          [46, 14],
          [52, 20],
        ]),
      'slot 60 × 12, 6 deep',
      2160,
    ],
    [
      'a dovetail',
      () =>
        alongY([
          [44, 20],
          [40, 14],
          [56, 14],
          [52, 20],
        ]),
      'slot 60 × 16, 6 deep',
      4320,
    ],
    ['a half-round slot', () => s.cylinder([50, 0, 20], 5, 60, [0, 1, 0]), 'slot 60 × 10, 5 deep', 750 * Math.PI],
    ['a through step', () => s.box([0, 0, 14], [15, 60, 6]), 'step 60 × 15, 6 deep', 5400],
    ['a blind step', () => s.box([0, 0, 14], [15, 25, 6]), 'step 25 × 15, 6 deep', 2250],
    [
      'a triangular step',
      () =>
        s.prism(
          [
            [0, 0, 17],
            [20, 0, 17],
            [0, 20, 17],
          ],
          [0, 0, 3],
        ),
      'step 28.28 × 14.14, 3 deep',
      600,
    ],
  ])('measures %s', (_, tool, text, volume) => {
    const { features } = recognised(askew(s.cut(block(), tool())));
    expect(features.map((feature) => [featureText(feature), feature.sweep.volume])).toEqual([[text, near(volume, 2)]]);
  });

  it('takes in the fillets of a floor', () => {
    const slotted = s.fillet(
      s.cut(block(), s.box([40, 0, 14], [10, 60, 6])),
      2,
      (point) => atLevel(14)(point) && point[1] === 30,
    );
    expect(recognised(slotted).features).toMatchObject([{ type: 'slot', floor: { radius: near(2) } }]);
  });

  it('measures depth from the face above a chamfered rim', () => {
    const onRim = (point) => atLevel(20)(point) && point[0] > 30 && point[0] < 60 && point[1] === 30;
    const part = s.chamfer(s.cut(block(), s.box([40, 0, 14], [10, 60, 6])), 1, onRim);
    expect(texts(part)).toEqual(['slot 60 × 10, 6 deep', 'chamfer 1 mm', 'chamfer 1 mm']);
  });

  it('finds a pocket whose mouth runs over an edge', () => {
    const part = s.cut(
      block(),
      alongY([
        [50, 20],
        [100, 15],
        [100, 20],
      ]),
      s.box([40, 20, 8], [30, 20, 12]),
    );
    expect(texts(part)).toEqual(['pocket 30 × 20, 12 deep']);
  });

  it('nests a slot in the island that it crosses', () => {
    const part = s.cut(s.fuse(block(), s.cylinder([50, 30, 20], 10, 8)), s.box([49, 0, 25], [2, 60, 3]));
    expect(recognised(part).features).toMatchObject([{ type: 'island' }, { type: 'slot', parent: 0 }]);
  });

  it('finds a groove round a boss, which goes on above it', () => {
    const ring = s.cut(s.cylinder([50, 30, 26], 11, 3), s.cylinder([50, 30, 26], 8, 3));
    const { features } = recognised(s.cut(s.fuse(block(), s.cylinder([50, 30, 20], 10, 15)), ring));
    expect(features.map(featureText)).toEqual(['boss Ø20, 15 high', 'groove Ø16, 3 wide']);
    expect(features[1]).toMatchObject({ type: 'slot', parent: 0, sweep: { volume: near(108 * Math.PI) } });
  });

  it('finds no step in the outline of an island', () => {
    const part = s.fuse(block(), s.box([20, 20, 20], [30, 10, 5]), s.box([20, 20, 20], [10, 30, 5]));
    expect(texts(part)).toEqual(['island 30 × 30, 5 high']);
  });
});

describe('blends', () => {
  it('takes the chamfers of both sides of a face, and not the face between them', () => {
    const bar = s.box([0, 0, 0], [100, 10, 20]);
    expect(texts(s.chamfer(bar, 4, (point) => atLevel(20)(point) && point[0] === 50))).toEqual([
      'chamfer 4 mm',
      'chamfer 4 mm',
    ]);
  });

  it('makes one feature of a chain', () => {
    expect(texts(s.chamfer(block(), 2, atLevel(20)))).toEqual(['chamfer 2 mm']);
    expect(recognised(s.fillet(block(), 3)).features.map(({ type, faces }) => [type, faces.length])).toEqual([
      ['fillet', 20],
    ]);
  });

  it('finds them on a shaft', () => {
    const shaft = s.fillet(s.chamfer(s.cylinder([0, 0, 0], 10, 40), 1.5, atLevel(40)), 2, atLevel(0));
    expect(texts(shaft)).toEqual(['chamfer 1.5 mm', 'fillet R2']);
  });
});

describe('what fits no rule', () => {
  const polygon = (sides) =>
    [...Array(sides).keys()].map((i) => [
      10 * Math.cos((2 * Math.PI * i) / sides),
      10 * Math.sin((2 * Math.PI * i) / sides),
    ]);
  it.each([
    ['a box', block],
    ['a sphere', () => s.sphere([0, 0, 0], 5)],
    ['a torus', () => s.torus([0, 0, 0], 10, 2)],
    ['a hexagonal bar', () => alongY(polygon(6))],
    ['an octagonal bar', () => alongY(polygon(8))],
    ['a bar with round ends', () => s.fuse(block(), s.cylinder([0, 30, 0], 30, 20), s.cylinder([100, 30, 0], 30, 20))],
    ['a sealed void', () => s.cut(block(), s.box([10, 10, 5], [20, 20, 10]))],
    [
      'a shallow kink',
      () =>
        alongY([
          [0, 0],
          [100, 0],
          [100, 40],
          [60, 10],
          [0, 10],
        ]),
    ],
    [
      'one face',
      () =>
        s.polygon([
          [0, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ]),
    ],
  ])('leaves %s unlabelled', (_, shape) => {
    expect(texts(shape())).toEqual([]);
  });
});
