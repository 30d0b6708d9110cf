import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compose, rotation, translation } from '../../base/transform';
import { featureText, layoutText } from './describe';
import { removedVolume } from './machining';
import { recognise } from './recognise';
import { atLevel, block, near, nearAll, only, radians, recognised, s, tally } from './testing/fixture';
import { fortyTwoFeaturePart, sixFeaturePart } from './testing/parts';

const inside = ([x, y]) => x > 5 && x < 95 && y > 5 && y < 55;
const outline = ({ features, patterns, machining }) => ({
  features: features.map((feature) => `${featureText(feature)} ${feature.faces.length} ${feature.parent !== null}`),
  patterns: patterns.map(layoutText).sort(),
  machining: machining.map(({ type, volume }) => `${type} ${volume.toFixed(2)}`).sort(),
});

describe('parts with the counts of the paper', () => {
  const six = sixFeaturePart(s);
  const fortyTwo = fortyTwoFeaturePart(s);

  it('finds 3 islands, 1 pocket and 2 through pockets, and machines 3 rings, 1 pocket and 2 through pockets', () => {
    const { features, machining } = recognised(six);
    expect(tally(features)).toEqual({ island: 3, pocket: 1, 'through-pocket': 2 });
    expect(tally(machining)).toEqual({ ring: 3, pocket: 1, 'through-pocket': 2 });
    const pocket = features.find((feature) => feature.type === 'pocket');
    expect(pocket).toMatchObject({
      origin: nearAll([30, 25, 20]),
      sweep: { direction: nearAll([0, 0, -1]), extent: near(12), volume: near(40 * 30 * 12) },
    });
    expect(pocket.sweep.profile).toMatchObject({ shape: 'rectangle', length: near(40), width: near(30) });
    expect(features.filter((feature) => feature.parent === pocket.id).map(featureText)).toEqual([
      'island 10 × 8, 5 high',
    ]);
    expect(features.find((feature) => feature.type === 'island' && feature.faces.length === 4).sweep).toMatchObject({
      direction: nearAll([1, 0, 0]),
      extent: near(6),
      profile: { shape: 'polygon', sides: 3, area: near(100) },
    });
  });

  it('finds 32 islands, 8 pockets and 2 through pockets', () => {
    const { features, patterns, machining } = recognised(fortyTwo);
    expect(tally(features)).toEqual({ island: 32, pocket: 8, 'through-pocket': 2 });
    expect(patterns.map((pattern) => pattern.features.length).sort()).toEqual([16, 8, 8, 8]);
    const part = s.brepOf(fortyTwo).bodies[0].volume;
    expect(removedVolume(machining)).toBeCloseTo(200 * 120 * 29 - part, 2);
  });

  it('finds the same in any position', () => {
    const number = fc.integer({ min: 1, max: 314 }).map((value) => value / 100);
    for (const part of [six, fortyTwo]) {
      const expected = outline(recognised(part));
      const holds = (x, y, angle) => {
        const pose = compose(translation([100 * y, -70, 33 * x]), rotation([x, y - 1.5, 0.7], angle));
        expect(outline(recognised(s.transformed(part, pose)))).toEqual(expected);
      };
      fc.assert(fc.property(number, number, number, holds), { seed: 6, numRuns: 2 });
    }
  });

  it('finds the same whatever the order of faces, loops and edges', () => {
    const brep = s.brepOf(six);
    const last = brep.faces.length - 1;
    const turned = ([first, ...rest]) => [...rest, first];
    const reordered = {
      ...brep,
      faces: [...brep.faces].reverse().map((face) => ({
        ...face,
        loops: [...face.loops].reverse().map((loop) => ({ ...loop, coedges: turned(loop.coedges) })),
      })),
      edges: brep.edges.map((edge) => ({ ...edge, faces: edge.faces.map((face) => last - face) })),
    };
    const facesOf = (recognition, renumber) => recognition.features.map(({ faces }) => new Set(faces.map(renumber)));
    expect(facesOf(recognise(reordered), (face) => last - face)).toEqual(facesOf(recognise(brep), (face) => face));
    expect(outline(recognise(reordered))).toEqual(outline(recognise(brep)));
  });
});

describe('the machining view', () => {
  const steps = (shape) => recognised(shape).machining.map(({ type, depth, volume }) => [type, depth, volume]);
  const inPocket = (height) =>
    s.fuse(s.cut(block(), s.box([20, 10, 10], [40, 30, 10])), s.box([30, 20, 10], [10, 10, height]));

  it('makes a ring of an isolated island', () => {
    expect(steps(s.fuse(block(), s.cylinder([50, 30, 20], 10, 5)))).toEqual([
      ['ring', near(5), near((6000 - 100 * Math.PI) * 5)],
    ]);
  });

  it('makes a ring and a pocket of an island below the rim', () => {
    expect(steps(inPocket(4))).toEqual([
      ['ring', near(4), near(1100 * 4)],
      ['pocket', near(6), near(1200 * 6)],
    ]);
  });

  it('makes one ring of an island level with the rim', () => {
    expect(steps(inPocket(10))).toEqual([['ring', near(10), near(1100 * 10)]]);
  });

  it('makes two rings of an island above the rim', () => {
    expect(steps(inPocket(13))).toEqual([
      ['ring', near(10), near(1100 * 10)],
      ['ring', near(3), near(5900 * 3)],
    ]);
  });

  it('counts no material twice among islands side by side and on top of each other', () => {
    const part = s.fuse(
      block(),
      s.box([10, 10, 20], [20, 20, 5]),
      s.box([15, 15, 25], [5, 5, 4]),
      s.box([60, 10, 20], [10, 10, 7]),
    );
    const { machining } = recognised(part);
    expect(tally(machining)).toEqual({ ring: 3 });
    expect(removedVolume(machining)).toBeCloseTo(6000 * 9 - 2000 - 100 - 700, 4);
  });
});

describe('pockets and islands beyond prisms', () => {
  const pocketed = () => s.cut(block(), s.box([30, 20, 12], [40, 20, 8]));
  const lost = (shape) => 100 * 60 * 20 - s.brepOf(shape).bodies[0].volume;

  it('measures an obround profile', () => {
    const tool = s.fuse(
      s.box([30, 25, 14], [30, 10, 6]),
      s.cylinder([30, 30, 14], 5, 6),
      s.cylinder([60, 30, 14], 5, 6),
    );
    expect(only(s.cut(block(), tool)).sweep).toMatchObject({
      profile: { shape: 'obround', length: near(40), width: near(10), area: near(300 + 25 * Math.PI) },
      volume: near((300 + 25 * Math.PI) * 6),
    });
  });

  it('takes in rounded corners and the fillets of rim and floor', () => {
    const rounded = s.fillet(pocketed(), 4, (point) => inside(point) && atLevel(16)(point));
    const part = s.fillet(s.fillet(rounded, 2, atLevel(12)), 1, (point) => inside(point) && atLevel(20)(point));
    const pocket = only(part);
    expect(pocket).toMatchObject({ type: 'pocket', rim: { radius: near(1) }, floor: { radius: near(2) } });
    expect(pocket.faces).toHaveLength(25);
    expect(pocket.sweep).toMatchObject({
      extent: near(8),
      volume: near(lost(part), 2),
      profile: { shape: 'rectangle', length: near(40), width: near(20), cornerRadius: near(4) },
    });
  });

  it('takes in the chamfers of rim and floor', () => {
    const part = s.chamfer(s.chamfer(pocketed(), 2, atLevel(12)), 1, (point) => inside(point) && atLevel(20)(point));
    expect(only(part)).toMatchObject({
      type: 'pocket',
      rim: { setbacks: nearAll([1, 1]) },
      floor: { setbacks: nearAll([2, 2]) },
      sweep: { extent: near(8), volume: near(lost(part)), profile: { length: near(40), width: near(20) } },
    });
  });

  it('keeps a passage through when both its rims are chamfered', () => {
    const passage = s.cut(block(), s.box([30, 20, 0], [40, 20, 20]));
    const part = s.chamfer(passage, 2, (point) => inside(point) && !atLevel(10)(point));
    expect(only(part)).toMatchObject({
      type: 'through-pocket',
      sweep: { profile: { length: near(40), width: near(20) } },
    });
  });

  it('finds an island behind a fillet at its foot', () => {
    const boss = s.fuse(block(), s.cylinder([50, 30, 20], 10, 12));
    const part = s.chamfer(
      s.fillet(boss, 3, (point) => inside(point) && atLevel(20)(point)),
      1,
      atLevel(32),
    );
    expect(only(part)).toMatchObject({
      type: 'island',
      floor: { radius: near(3) },
      rim: { setbacks: nearAll([1, 1]) },
      sweep: { extent: near(12), volume: near(-lost(part), 2), profile: { shape: 'circle', length: near(20) } },
    });
  });

  it('measures draft', () => {
    const lean = 10 * Math.tan(radians(5));
    const across = s.prism(
      [
        [30, 0, 20],
        [30 + lean, 0, 10],
        [70 - lean, 0, 10],
        [70, 0, 20],
      ],
      [0, 60, 0],
    );
    const ends = [1, -1].map((side) => {
      const y = 30 + 10 * side;
      return s.prism(
        [
          [0, y, 20],
          [0, y - side * lean, 10],
          [0, y + 30 * side, 10],
          [0, y + 30 * side, 20],
        ],
        [100, 0, 0],
      );
    });
    expect(only(s.cut(block(), s.cut(across, ...ends)))).toMatchObject({
      type: 'pocket',
      draft: near(radians(5)),
      sweep: { extent: near(10), direction: nearAll([0, 0, -1]), profile: { length: near(40), width: near(20) } },
    });
    expect(only(s.fuse(block(), s.cone([50, 30, 20], 10, 10 - lean, 10)))).toMatchObject({
      type: 'island',
      draft: near(radians(5)),
    });
  });

  it.each([
    ['clear of the seam', 2],
    ['across the seam', 0],
  ])('finds a pocket and an island on a cylinder, %s', (_, angle) => {
    const turn = (shape) => s.transformed(shape, rotation([0, 0, 1], angle));
    const shaft = s.cylinder([0, 0, 0], 20, 80);
    const part = s.fuse(
      s.cut(shaft, turn(s.box([15, -4, 10], [10, 8, 20]))),
      turn(s.cylinder([10, 0, 55], 5, 18, [1, 0, 0])),
    );
    const [island, pocket, ...others] = recognised(s.inHalves(part)).features;
    expect(others).toEqual([]);
    expect(pocket.sweep).toMatchObject({
      direction: nearAll([-Math.cos(angle), -Math.sin(angle), 0]),
      extent: near(5),
      profile: { shape: 'rectangle', length: near(20), width: near(8) },
    });
    expect(island.sweep).toMatchObject({
      extent: near(28 - Math.sqrt(375), 1),
      profile: { shape: 'circle', length: near(10, 2) },
    });
  });

  it('follows a passage that leaves through an edge of the part', () => {
    const stepped = s.cut(block(), s.box([0, 0, 0], [50, 60, 5]));
    const passage = s.prism(
      [
        [40, 20, 0],
        [60, 20, 0],
        [60, 30, 0],
        [55, 30, 0],
        [55, 40, 0],
        [40, 40, 0],
      ],
      [0, 0, 20],
    );
    const [through] = recognised(s.cut(stepped, passage)).features;
    expect([through.type, through.faces.length]).toEqual(['through-pocket', 6]);
  });

  it('nests a hole in an island in a pocket', () => {
    const part = s.cut(s.fuse(pocketed(), s.cylinder([50, 30, 12], 6, 5)), s.cylinder([50, 30, 0], 2, 20));
    const [island, pocket, hole] = recognised(part).features;
    expect([hole.parent, island.parent, pocket.parent]).toEqual([island.id, pocket.id, null]);
  });
});
