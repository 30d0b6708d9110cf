import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ancestorsOf, parseIdentity } from './format';
import { persistentNames } from './lookup';
import { givenNames } from './reading';
import { blank, exported, type FaceGroup, faceNames, inOrder, sketch } from './testing/sketches';

const MINTED = String.raw`F\d+-1[0-9A-Z]{6}`;
const minted = (remarks = '') => expect.stringMatching(new RegExp(`^${MINTED}${remarks.replace(/[[\]|.]/g, '\\$&')}$`));
const split: FaceGroup[] = [[[0], [0, 1]]];
const merged: FaceGroup[] = [[[0, 1], [0]]];

test('counterparts share a name, and no other two entities do', () => {
  const { before, after } = exported(blank(3), blank(3, 1), [
    [[0], [2]],
    [[1], [0]],
    [[2], []],
    [[], [1]],
  ]);
  const [[a, b], [first, , last]] = [faceNames(before), faceNames(after)];
  expect([last, first]).toEqual([a, b]);
  expect(new Set([...faceNames(before), ...faceNames(after)]).size).toBe(4);
});

test('the first revision gets the same IDs whatever it is compared with', () => {
  const alone = persistentNames(blank(2)).face;
  expect(faceNames(exported(blank(2), blank(2, 1), inOrder(2)).before)).toEqual(alone);
  expect(faceNames(exported(blank(2), blank(1, 2), merged).before)).toEqual(alone);
});

test('one file tells the lineage of a split and a later merge', () => {
  const { before: a, after: b } = exported(blank(1), blank(2, 1), split);
  const [root] = faceNames(a);
  expect(faceNames(b)).toEqual([minted(` [from ${root}]`), minted(` [from ${root}]`)]);
  const [left, right] = faceNames(b).map((name) => parseIdentity(name).id);
  const { after: c } = exported(b, blank(1), merged);
  expect(faceNames(c)).toEqual([minted(` [from ${left} | from ${right} | earlier ${root}]`)]);
  expect(exported(a, c, inOrder(1)).after.faces[0].name).toBe(root);
});

test('exporting two exports again changes nothing', () => {
  const groups: FaceGroup[] = [...split, [[1, 2], [2]], [[3], []], [[], [3]]];
  const once = exported(sketch(['INLET', '', '', '']), blank(4, 1), groups);
  expect(exported(once.before, once.after, groups)).toEqual(once);
});

test('a rejected split loses its lineage', () => {
  const once = exported(blank(1), blank(2, 1), split);
  const { after } = exported(once.before, once.after, [
    [[0], [0], 'overridden'],
    [[], [1], 'overridden'],
  ]);
  expect(faceNames(after)).toEqual([once.before.faces[0].name, minted()]);
});

describe('a name from a person', () => {
  const names = (before, after, groups = inOrder(before.length)) =>
    faceNames(exported(sketch(before), sketch(after, { revision: 1 }), groups).after);

  test('is the ID, from either side', () => {
    expect(names(['INLET', ''], ['', 'OUTLET'])).toEqual(['INLET', 'OUTLET']);
  });
  test('stands beside an earlier ID or name', () => {
    expect(names(['F1-1AAAAAA', 'IN'], ['SEAT', 'INLET'])).toEqual(['F1-1AAAAAA [name SEAT]', 'IN [name INLET]']);
  });
  test('passes to every piece, and to what it merges into', () => {
    expect(names(['INLET'], ['', ''], split)).toEqual([minted(' [from INLET]'), minted(' [from INLET]')]);
    expect(names(['BORE', 'BORE'], [''], merged)[0]).toMatch(/^F10-\w+ \[from F10-\w+ \| from F11-\w+ \| name BORE]$/);
  });
  test('follows the decision, and stays a name on the face that bore it', () => {
    const groups: FaceGroup[] = [
      [[0], [0], 'overridden'],
      [[], [1]],
    ];
    expect(names(['INLET'], ['', 'INLET'], groups)).toEqual(['INLET', minted(' [name INLET]')]);
  });
  test('is never the ID of both a face and an edge', () => {
    const { face, edge } = persistentNames(sketch(['RIM'], { edges: ['RIM'] }));
    expect([face[0], edge[0]]).toEqual(['RIM', expect.stringMatching(/^E500-\w+ \[name RIM]$/)]);
  });
});

describe('a history name', () => {
  const [cap, piece] = [':0,0:0;0', ':1,2:0;0'].map((suffix) => `Pad.1,0,-2,0,0,0,ExtrudeFeature${suffix}`);
  const history = (...names) => sketch(names, { names: 'history' });

  test('goes onto a STEP file, whichever side the macro is', () => {
    expect(faceNames(exported(history(cap), blank(1), inOrder(1)).after)).toEqual([cap]);
    expect(faceNames(exported(blank(1), history(cap), inOrder(1)).before)).toEqual([cap]);
    expect(faceNames(exported(sketch(['TOP']), history(cap), inOrder(1)).before)).toEqual([`TOP [name ${cap}]`]);
  });
  test('outlasts a renumbering', () => {
    expect(faceNames(exported(history(piece), history(cap), inOrder(1)).after)).toEqual([piece]);
  });
  test('is the ID of a new piece', () => {
    const other = piece.replace('1,2', '2,2');
    const { after } = exported(history(cap), history(piece, other), split);
    expect(faceNames(after)).toEqual([`${piece} [from ${cap}]`, `${other} [from ${cap}]`]);
  });
});

test('doubt is handed down until the question itself is decided', () => {
  const { before: a, after: b } = exported(blank(1), blank(1, 1), [[[0], [0], 'review']]);
  const doubted = b.faces[0].name;
  expect([a.faces[0].name, doubted]).toEqual([doubted, minted(' [unconfirmed]')]);
  expect(faceNames(exported(b, blank(1, 2), [[[0], [0], 'approved']]).after)).toEqual([doubted]);
  expect(faceNames(exported(b, blank(2, 2), split).after)[1]).toMatch(/\| unconfirmed]$/);
  expect(faceNames(exported(a, b, [[[0], [0], 'approved']]).after)).toEqual([parseIdentity(doubted).id]);
});

/** Cuts `count` faces into groups of the given shapes; what is left over is kept. */
function groupsOf(count: number, shapes: [number, number][]): FaceGroup[] {
  const next = [0, 0];
  const take = (side: number, size: number) => Array.from({ length: size }, () => next[side]++);
  const groups = shapes.flatMap(([from, to]): FaceGroup[] =>
    next[0] + from <= count && from + to > 0 ? [[take(0, from), take(1, to)]] : [],
  );
  while (next[0] < count) groups.push([take(0, 1), take(1, 1)]);
  return groups;
}

test('over any chain IDs last, are never reused, and lead back to where they began', () => {
  const shapes = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { maxLength: 5 });
  fc.assert(
    fc.property(fc.array(shapes, { minLength: 2, maxLength: 6 }), (edits) => {
      let model = sketch(['INLET', '', 'WALL', 'WALL', '', '']);
      let origins: string[][] | undefined;
      const issued = new Set<string>();
      for (const [revision, edit] of edits.entries()) {
        const groups = groupsOf(model.faces.length, edit);
        const pair = exported(model, blank(groups.flatMap(([, after]) => after).length, revision + 1), groups);
        if (origins) expect(pair.before).toEqual(model);
        const [was, is] = [pair.before, pair.after].map((brep) => faceNames(brep).map(parseIdentity));
        const known: string[][] = origins ?? was.map((identity) => [identity.id, ...givenNames(identity)]);
        for (const { id } of was) issued.add(id);
        origins = [];
        for (const [before, after] of groups) {
          for (const index of after) {
            if (before.length === 1 && after.length === 1) expect(is[index]).toEqual(was[before[0]]);
            else expect(issued.has(is[index].id)).toBe(false);
            origins[index] = [...new Set([is[index].id, ...before.flatMap((parent) => known[parent])])];
            const told = new Set([is[index].id, ...ancestorsOf(is[index]), ...is[index].names]);
            expect(told).toEqual(new Set(origins[index]));
          }
        }
        expect(new Set(is.map(({ id }) => id)).size).toBe(is.length);
        model = pair.after;
      }
    }),
    { seed: 7, numRuns: 50 },
  );
});

test('a face that comes back in the very same file is a new face', () => {
  const { before: a, after: b } = exported(blank(2), blank(1, 1), [
    [[0], [0]],
    [[1], []],
  ]);
  const { after: c } = exported(b, blank(2), [
    [[0], [0]],
    [[], [1]],
  ]);
  expect(c.faces[1].name).not.toBe(a.faces[1].name);
});
