import { describe, expect, it } from 'vitest';
import { compose, rotation, translation } from '../../base/transform';
import { entityLabel } from '../changes/labels';
import { featureText } from './describe';
import { removedVolume } from './machining';
import { block, near, recognised, s } from './testing/fixture';

const ASKEW = compose(translation([7, -3, 11]), rotation([1, 2, 3], 0.7));
const textsOf = (shape) => recognised(shape).features.map(featureText).sort();
/** Also checks that neither the pose nor the seams matter. */
function texts(shape) {
  expect(textsOf(s.inHalves(s.transformed(shape, ASKEW)))).toEqual(textsOf(shape));
  return textsOf(shape);
}
function labels(shape) {
  const brep = s.brepOf(shape);
  return brep.faces.map((_, index) => entityLabel(brep, { kind: 'face', index }));
}
const bore = (radius = 10) => s.cylinder([30, 30, -1], radius, 22);

describe('a bore that does not go all round', () => {
  it('is a hole and a slot when a slit runs from it to the outside', () => {
    const clamp = s.cut(block(), bore(), s.box([29, 30, -1], [2, 40, 22]));
    expect(texts(clamp)).toEqual(['hole Ø20 through', 'slot 20 × 2, 20.05 deep']);
    expect(recognised(clamp).features[0].sweep.volume).toEqual(near(Math.PI * 100 * 20, 2));
  });

  it('is a hole and a slot when the slit ends in the part', () => {
    expect(texts(s.cut(block(), bore(), s.box([30, 29, -1], [50, 2, 22])))).toEqual([
      'hole Ø20 through',
      'slot 20 × 2, 40.05 deep',
    ]);
  });

  it('keeps its counterbore', () => {
    const clamp = s.cut(block(), bore(), s.cylinder([30, 30, 15], 14, 6), s.box([29, 30, -1], [2, 40, 22]));
    expect(texts(clamp)[0]).toBe('hole Ø20 through, counterbore Ø28 × 5');
  });

  it('is blind over a floor', () => {
    const part = s.cut(block(), s.cylinder([30, 30, 8], 10, 13), s.box([29, 30, 8], [2, 40, 22]));
    expect(texts(part)).toContain('hole Ø20, 12 deep');
  });

  it('is a teardrop when two flats close it', () => {
    const k = 10 * Math.SQRT1_2;
    const point = [
      [30, 30, -1],
      [30 + k, 30 + k, -1],
      [30, 30 + 2 * k, -1],
      [30 - k, 30 + k, -1],
    ];
    expect(texts(s.cut(block(), bore(), s.prism(point, [0, 0, 22])))).toEqual(['teardrop hole Ø20 through']);
  });

  it('is no hole when half of it is missing', () => {
    expect(texts(s.cut(block(), s.cylinder([30, 0, -1], 10, 22)))).toEqual(['slot 20 × 20, 10 deep']);
  });
});

describe('a counterbored hole', () => {
  const drilled = () => s.cut(block(), bore(2), s.cylinder([30, 30, 15], 4, 6));

  it.each([
    ['sunk into the floor', () => s.cut(drilled(), s.box([27, 28, 14.7], [6, 4, 1]))],
    ['standing on the floor', () => s.fuse(drilled(), s.box([33, 25, 15], [2, 10, 0.4]))],
  ])('still goes through with a ledge %s', (_, make) => {
    expect(texts(make())).toEqual(['hole Ø4 through, counterbore Ø8 × 5']);
  });
});

it('measures a bead around the mouth of a hole to its crest', () => {
  const washer = s.fuse(s.cut(block(), bore()), s.torus([30, 30, 19], 12, 2));
  expect(texts(washer)).toEqual(['boss Ø27.464, 1 high', 'hole Ø20 through']);
});

describe('a bent sheet', () => {
  /** A channel 200 long, 100 wide and 40 high, with inside radii of 3. */
  function channel(thickness) {
    const atFoot = (z) => (point) => Math.abs(point[2] - z) < 1e-6 && Math.abs(point[0] - 100) < 1e-6;
    const outside = s.fillet(s.box([0, 0, 0], [200, 100, 40]), 3 + thickness, atFoot(0));
    const inside = s.fillet(s.box([-10, thickness, thickness], [220, 100 - 2 * thickness, 60]), 3, atFoot(thickness));
    return s.cut(outside, inside);
  }

  it('has bends, holes and cut-outs, and no air to remove', () => {
    const part = s.cut(channel(2), bore(5), s.box([80, 40, -1], [30, 20, 5]), s.box([140, -1, 30], [25, 5, 20]));
    expect(texts(part)).toEqual([
      'bend R3, 90°',
      'bend R3, 90°',
      'cut-out 25 × 10',
      'cut-out 30 × 20',
      'hole Ø10 through',
    ]);
    expect(removedVolume(recognised(part).machining)).toEqual(near(2 * (25 * Math.PI + 600 + 250), 2));
  });

  it('is not a stocky channel with concentric fillets', () => {
    expect(recognised(channel(20)).features.map(({ type }) => type)).toEqual(['slot', 'fillet', 'fillet']);
  });
});

it('finds the relief between four feet', () => {
  const foot = (x, y) =>
    s.prism(
      [
        [0, 0],
        [15, 0],
        [15, 9],
        [12, 13],
        [7, 15],
        [0, 15],
      ].map(([u, v]) => [x ? 100 - u : u, y ? 60 - v : v, 20]),
      [0, 0, 8],
    );
  const part = s.fuse(block(), foot(0, 0), foot(1, 0), foot(0, 1), foot(1, 1));
  expect(texts(part)).toEqual(['relief 100 × 60, 8 deep']);
  expect(recognised(part).features[0].sweep.volume).toEqual(near(8 * (6000 - 4 * 208), 2));
});

it('takes a pocket under a slight lip for one pocket', () => {
  const part = s.cut(block(), s.box([20, 10, 10], [30, 40, 6]), s.box([20.1, 10, 16], [29.8, 40, 9]));
  expect(recognised(part).features.filter(({ sweep }) => sweep.extent > 11)).toEqual([]);
});

it('does not take the slope of a gusset for a chamfer', () => {
  const gusset = s.prism(
    [
      [0, 25, 20],
      [60, 25, 20],
      [60, 25, 22],
      [10, 25, 60],
      [0, 25, 60],
    ],
    [0, 5, 0],
  );
  expect(texts(s.fuse(block(), gusset)).join()).not.toContain('chamfer');
});

describe('labels', () => {
  it('call a concave fillet a fillet', () => {
    const stepped = s.cut(block(), s.box([30, -1, 8], [80, 70, 20]));
    expect(labels(s.fillet(stepped, 5, ([x, , z]) => x === 30 && z === 8))).toContain('R5 fillet of step');
  });

  it('call the sides of a groove walls', () => {
    const shaft = s.fuse(s.cylinder([0, 0, 0], 15, 20), s.cylinder([0, 0, 20], 12, 5), s.cylinder([0, 0, 25], 15, 20));
    expect(
      labels(shaft)
        .filter((label) => label.includes('groove'))
        .sort(),
    ).toEqual(['groove wall +Z', 'groove wall −Z', 'Ø24 groove']);
  });
});
