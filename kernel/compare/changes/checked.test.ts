import { describe, expect, it } from 'vitest';
import { compose, fromColumns, rotation, scaling, translation } from '../../base/transform';
import { compareBreps } from '../compare';
import { matchId } from '../matching/types';
import { block, s } from '../recognition/testing/fixture';
import { transformText } from './alignment';
import { differences } from './differences';
import { alignedLabel } from './labels';
import { reportChanges } from './report';
import { summariseChanges } from './summary';

const modelsOf = (before, after) => ({ before: s.brepOf(before), after: s.brepOf(after) });

/** Also checks that every changed face match stands in exactly one line, and that the lines have keys of their own. */
function linesOf(models, matching = compareBreps(models)) {
  const changes = summariseChanges(models, matching);
  const changed = matching.matches.filter((match) => match.kind === 'face' && match.relation !== 'same');
  expect(changes.flatMap((change) => change.matchIds).sort()).toEqual(changed.map((match) => match.id).sort());
  expect(new Set(changes.map(({ id }) => id)).size).toBe(changes.length);
  return changes;
}
const texts = (before, after) => linesOf(modelsOf(before, after)).map(({ text }) => text);
const volumeIn = (text) => {
  const [, value, unit] = /about ([\d.]+) (mm|cm)³/.exec(text);
  return Number(value) * (unit === 'cm' ? 1000 : 1);
};

/** The matching with some face matches replaced, as a mistaken matcher or reviewer might have it. */
function rematched(matching, gone, made) {
  const added = made.map((sides) => {
    const match = { ...gone[0], kind: 'face', ...sides };
    return { ...match, id: matchId(match), unchanged: false };
  });
  return { ...matching, matches: [...matching.matches.filter((match) => !gone.includes(match)), ...added] };
}
const faceMatches = (matching, test) => matching.matches.filter((match) => match.kind === 'face' && test(match));
const bore = (x, radius, from = -1, to = 21) => s.cylinder([x, 30, from], radius, to - from);
/** A block with a mark that fixes its pose. */
const marked = () => s.cut(block(), s.box([5, 5, 17], [8, 4, 5]));

describe('a claim that the solids bear out', () => {
  it('tells a blind hole that now goes through a membrane into a counterbore', () => {
    const sunk = s.cut(marked(), bore(50, 6, 14));
    expect(texts(s.cut(sunk, bore(50, 3, -1, 13.8)), s.cut(sunk, bore(50, 3)))).toEqual(['hole Ø6: blind → through']);
  });

  it('tells a through hole that is now blind', () => {
    expect(texts(s.cut(marked(), bore(50, 3)), s.cut(marked(), bore(50, 3, 5)))).toEqual(['hole Ø6: through → blind']);
  });

  it('does not call a hole blind for a ledge in its counterbore', () => {
    const drilled = s.cut(marked(), bore(50, 2), bore(50, 4, 15));
    const [line, ...others] = texts(drilled, s.cut(drilled, s.box([47, 28, 14.7], [6, 4, 1])));
    expect([line.split(':')[0], others]).toEqual(['material removed', []]);
    expect(volumeIn(line) / (0.3 * (24 - 4 * Math.PI))).toBeCloseTo(1, 0.5);
  });

  it('says what took the place of a hole', () => {
    const window = s.cut(marked(), s.box([43, 23, -1], [14, 14, 22]));
    expect(texts(s.cut(marked(), bore(50, 6)), window)).toEqual([
      'hole Ø12 through replaced by through pocket 14 × 14',
    ]);
  });

  it('says that a fillet took the place of a chamfer', () => {
    const edge = ([x, , z]) => x === 100 && z === 20;
    expect(texts(s.chamfer(marked(), 3, edge), s.fillet(marked(), 4, edge))).toEqual([
      'chamfer 3 mm replaced by fillet R4',
    ]);
  });

  it('tells a face that moved into line with its neighbour', () => {
    const stepped = s.cut(marked(), s.box([70, -1, 17], [31, 62, 9]));
    const [line, ...others] = texts(stepped, marked());
    expect([line, others]).toEqual([
      expect.stringMatching(/^(face moved 3 mm in \+Z|step removed: 60 × 30, 3 deep)$/),
      [],
    ]);
  });

  it('makes one line of a stretch that runs through a pocket', () => {
    const part = (extra) =>
      s.cut(
        s.box([0, 0, 0], [100 + extra, 60, 20]),
        s.box([5, 5, 17], [8, 4, 5]),
        s.box([40, 20, 12], [30 + extra, 10, 9]),
      );
    const [line, ...others] = linesOf(modelsOf(part(0), part(7)));
    expect([line.text, line.detail, others]).toEqual([
      'pocket wall and wall moved 7 mm in +X',
      'stretches pocket 30 × 10 → 37 × 10',
      [],
    ]);
  });

  it('makes one line of walls that each went out by as much', () => {
    const wider = s.cut(s.box([0, -2, 0], [100, 64, 20]), s.box([5, 5, 17], [8, 4, 5]));
    expect(texts(marked(), wider)).toEqual(['2 walls offset 2 mm, adding material']);
  });

  it('puts the largest change first, whatever its kind', () => {
    const after = s.cut(s.box([0, 0, 0], [101, 60, 20]), s.box([5, 5, 17], [8, 4, 5]), bore(30, 1), bore(70, 10));
    expect(texts(marked(), after)).toEqual([
      'hole added: Ø20 through',
      'wall moved 1 mm in +X',
      'hole added: Ø2 through',
    ]);
  });
});

describe('a claim that fails', () => {
  it('does not call the sides of a new rib two steps, and measures the rib', () => {
    const [line, ...others] = linesOf(modelsOf(marked(), s.fuse(marked(), s.box([40, 0, 20], [20, 60, 5]))));
    expect([line.plain, others]).toEqual([true, []]);
    expect(line.text).toMatch(/^material added: about .*, over 20 × 60 × 5 mm$/);
    expect(line.detail).toBe('3 faces new; deviates by about 5 mm; at (50, 30, 22.5)');
    expect(Math.abs(volumeIn(line.text) / 6000 - 1)).toBeLessThan(0.1);
  });

  it.each([
    ['a ball', () => s.sphere([100, 60, 20], 12), (Math.PI * 12 ** 3) / 6],
    ['a cone', () => s.cone([100, 60, 8], 0, 9, 12), (Math.PI * 81 * 12) / 12],
    ['a torus', () => s.torus([100, 60, 20], 15, 4), (2 * Math.PI ** 2 * 15 * 16) / 8],
  ])('measures the corner that %s took, in any pose', (_, tool, volume) => {
    const pose = compose(translation([40, 0, 9]), rotation([1, 2, 3], 0.8));
    const [, line, ...others] = texts(marked(), s.transformed(s.cut(marked(), tool()), pose));
    expect([line.split(':')[0], others]).toEqual(['material removed', []]);
    expect(Math.abs(volumeIn(line) / volume - 1)).toBeLessThan(0.1);
  });

  it('does not say that a hole came and went where only its match was rejected', () => {
    const models = modelsOf(s.cut(marked(), bore(50, 3)), s.cut(marked(), bore(50, 3)));
    const matching = compareBreps(models);
    const gone = faceMatches(matching, ({ before }) => models.before.faces[before[0]].surface.type === 'cylinder');
    const [{ before, after }] = gone;
    const parted = rematched(matching, gone, [
      { relation: 'deleted', before, after: [] },
      { relation: 'added', before: [], after },
    ]);
    expect(linesOf(models, parted).map(({ text }) => text)).toEqual([
      'written another way, with no measurable change of shape: 1 face new, 1 gone',
    ]);
  });

  it('does not say that two holes moved where only their matches are crossed', () => {
    const part = s.cut(marked(), bore(40, 3), bore(70, 3));
    const models = modelsOf(part, part);
    const matching = compareBreps(models);
    const [a, b] = faceMatches(matching, ({ before }) => models.before.faces[before[0]].surface.type === 'cylinder');
    const crossed = rematched(
      matching,
      [a, b],
      [
        { relation: 'modified', before: a.before, after: b.after },
        { relation: 'modified', before: b.before, after: a.after },
      ],
    );
    expect(linesOf(models, crossed).map(({ text }) => text)).toEqual([
      'written another way, with no measurable change of shape: 2 faces altered',
    ]);
  });

  it('gives no average for the pieces of a split that lie on two planes', () => {
    const models = modelsOf(marked(), s.cut(marked(), s.box([90, -1, 12], [11, 62, 9])));
    const matching = compareBreps(models);
    const facesX = (side, match) =>
      match[side].some((face) => models[side].faces[face].meanNormal[0] > 0.9 && models[side].faces[face].area > 100);
    const gone = faceMatches(matching, (match) => facesX('after', match));
    const split = {
      relation: 'split',
      before: gone.flatMap(({ before }) => before),
      after: gone.flatMap(({ after }) => after),
    };
    const joined = rematched(matching, gone, [split]);
    expect(linesOf(models, joined).map(({ text }) => text)).toEqual(['step added: 60 × 10, 8 deep']);
    expect(differences(models, joined, joined.matches.at(-1))).toEqual(['reshaped']);
  });
});

it('calls faces that could not be read unknown, not removed', () => {
  const whole = s.brepOf(s.cut(marked(), bore(50, 3)));
  const lost = whole.faces.findIndex(({ surface }) => surface.type === 'cylinder');
  const renumbered = (faces) => faces.filter((face) => face !== lost).map((face) => face - Number(face > lost));
  const torn = {
    ...whole,
    unreadFaces: 1,
    faces: whole.faces.filter((_, face) => face !== lost),
    bodies: whole.bodies.map((body) => ({ ...body, closed: false, faces: renumbered(body.faces) })),
    edges: whole.edges.map((edge) => ({
      ...edge,
      faces: renumbered(edge.faces),
      normals: edge.normals.filter((_, at) => edge.faces[at] !== lost),
      convexity: edge.faces.includes(lost) ? 'open' : edge.convexity,
    })),
  };
  const [line, ...others] = linesOf({ before: whole, after: torn });
  expect([line.text, line.ownIds.length, others]).toEqual([
    'unknown: 1 face of the after model could not be read',
    1,
    [],
  ]);
});

it('tells a move only when it is beyond the tolerance, however fine that is', () => {
  const told = (move, tolerance) => {
    const longer = s.cut(
      s.box([0, 0, 0], [100 + move, 60, 20]),
      s.box([5, 5, 17], [8, 4, 5]),
      s.cylinder([90, 30, 10], 3, 20, [1, 0, 0]),
    );
    const models = modelsOf(marked(), longer);
    return linesOf(models, { ...compareBreps(models, { tolerance }), tolerance }).map(({ text }) => text.split(':')[0]);
  };
  expect(told(0.05, 0.1)).toEqual(['hole added']);
  expect(told(0.05, 0.01)).toEqual(['hole added', 'wall moved 0.05 mm in +X']);
  expect(told(0.003, 0.001)).toHaveLength(2);
});

describe('another frame', () => {
  it.each([
    [fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [40, 0, 0]), 'mirrored in X'],
    [fromColumns([0, 2, 0], [2, 0, 0], [0, 0, 2], [0, 0, 0]), 'mirrored, scaled ×2'],
  ])('is called a mirror image when it is one', (transform, text) => {
    expect(transformText(transform)).toBe(text);
  });

  it('gives sizes and labels in the units of the before model', () => {
    const part = s.cut(marked(), bore(50, 3));
    const frame = compose(scaling(25.4), rotation([1, 0, 0], Math.PI / 2));
    const models = modelsOf(part, s.transformed(s.cut(part, bore(80, 2)), frame));
    const matching = compareBreps(models);
    expect(linesOf(models, matching)[1].text).toBe('hole added: Ø4 through');
    for (const match of matching.matches.filter(({ relation }) => relation === 'same')) {
      const [before, after] = ['before', 'after'].map((side) =>
        alignedLabel(models, matching, side, { kind: match.kind, index: match[side][0] }),
      );
      expect(after).toBe(before);
    }
  });
});

it('keeps the key of a line while other lines change, and reports its matches by their places', () => {
  const models = modelsOf(s.cut(marked(), bore(30, 3), bore(70, 5)), s.cut(marked(), bore(30, 4), bore(70, 6)));
  const matching = compareBreps(models);
  const [wide, narrow] = linesOf(models, matching);
  const gone = faceMatches(matching, ({ id }) => wide.ownIds.includes(id));
  const [{ before, after }] = gone;
  const parted = rematched(matching, gone, [
    { relation: 'deleted', before, after: [], status: 'review' },
    { relation: 'added', before: [], after },
  ]);
  const lines = linesOf(models, parted);
  expect(lines.find(({ text }) => text === 'hole Ø6 → Ø8').id).toBe(narrow.id);
  const [replaced] = reportChanges(lines, parted);
  expect([replaced.text, replaced.status]).toEqual(['hole Ø10 through replaced by hole Ø12 through', 'review']);
  expect(replaced.own.map((place) => parted.matches[place].relation)).toEqual(['deleted', 'added']);
});
