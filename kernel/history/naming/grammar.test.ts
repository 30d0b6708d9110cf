import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutAliases } from './derived';
import { explainFace, shortName } from './explain';
import { basicName, derivedName, formatFaceName, formatName, ORIGIN_KINDS, parseName } from './grammar';
import { faceKey, lineageOf } from './lineage';
import { resolverFor } from './resolve';

const RUNS = { seed: 4, numRuns: 400 };

test.each([
  ['[Revolve1,Sketch1,Line1,0,0,0,RevolveFeature: 1;4:0,0]', 'Revolve1,Sketch1,Line1,0,0,0,RevolveFeature:1,4:0;0'],
  ['[Pad4,Sketch 5,Line 18,0,0,3:Linear pattern:0,0:0,0:]', 'Pad4,Sketch 5,Line 18,0,0,3,PatternFeature:0,0:0;0'],
  [
    '[Cut2, Sketch4, Circle1, 0, 0, 1, Circular Pattern: 0, 0:0, 0:]',
    'Cut2,Sketch4,Circle1,0,0,1,PatternFeature:0,0:0;0',
  ],
  [
    '[Sweep1,S2,L7,S3,L3,0,SweepFeature:0,0:0;0]:0,0:1:[Revolve1,S4,L2,0,0,0,RevolveFeature]',
    'Sweep1,S2,L7,S3,L3,0,SweepFeature:0,0:1;Revolve1,S4,L2,0,0,0,RevolveFeature',
  ],
  [
    '[Revolve1,S1,L3,0,0,0,RevolveFeature:0,0:1; Extrude1,0,2,0,0,0,Extrude Feature:]',
    'Revolve1,S1,L3,0,0,0,RevolveFeature:0,0:1;Extrude1,0,-2,0,0,0,ExtrudeFeature',
  ],
])('reads %s', (written, plain) => {
  expect(formatName(parseName(written))).toBe(plain);
});

test.each([
  '',
  'XYPlane',
  'Pad1,0,-2',
  'A,0,-2,0,0,0,ExtrudeFeature:5,4:0;0',
  'S,{A,ShellFeature',
  `${'{'.repeat(99)}${'}'.repeat(99)}`,
])('refuses "%s"', (text) => expect(parseName(text)).toBeUndefined());

test('a name is explained field by field', () => {
  const [face] = parseName('Cut2,Sketch4,Circle1,0,0,3,PatternFeature:2,4:1;Pad1,0,-2,0,0,0,ExtrudeFeature').faces;
  expect(explainFace(face).map(({ text, meaning }) => `${text} = ${meaning}`)).toEqual([
    'Cut2 = Feature',
    'Sketch4 = Sketch',
    'Circle1 = Curve of that sketch',
    '0,0 = Not used',
    '3 = Copy number',
    'PatternFeature = Copied by a pattern',
    '2,4 = Piece 2 of 4, from the highest x, y, z',
    '1 = Faces merged into it',
    'Pad1,0,-2,0,0,0,ExtrudeFeature = Merged in: Pad1 end cap',
  ]);
});

const word = fc
  .oneof(fc.string({ minLength: 1, maxLength: 6 }), fc.constantFrom('7', 'ExtrudeFeature', '구멍', 'a#b,{'))
  .filter((text) => text === text.trim() && text !== '0');
const ordinal = fc.oneof(
  fc.constant({ place: 0, total: 0 }),
  fc.integer({ min: 1, max: 12 }).map((place) => ({ place, total: 12 })),
);
const plain = fc.tuple(fc.constantFrom(...ORIGIN_KINDS), word, word, word).map((parts) => basicName(...parts));
const faceOf = (basic) =>
  fc
    .tuple(basic, ordinal, fc.array(basic, { maxLength: 2 }))
    .map(([own, piece, merged]) => ({ basic: own, ...piece, merged }));
const basic = fc.oneof(
  plain,
  fc.tuple(word, faceOf(plain)).map(([feature, source]) => derivedName('Shell', feature, formatFaceName(source))),
);
const entity = fc
  .tuple(fc.array(faceOf(basic), { minLength: 1, maxLength: 3 }), ordinal)
  .map(([faces, place]) => ({ faces, ...place }));

test('any name that is written is read back as it was', () => {
  fc.assert(
    fc.property(entity, (name) => {
      expect(parseName(formatName(name))).toEqual(name);
    }),
    RUNS,
  );
});

test('a damaged name is refused or understood, and never throws', () => {
  const damaged = fc
    .tuple(
      entity.map(formatName),
      fc.nat(),
      fc.nat(12),
      fc.string({ unit: fc.constantFrom(...',:;#@{}[] 01x'), maxLength: 4 }),
    )
    .map(([text, at, cut, insert]) => text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut));
  const resolve = resolverFor('face', ['A,0,-2,0,0,0,ExtrudeFeature:0,0:0;0']);
  let understood = 0;
  fc.assert(
    fc.property(damaged, (text) => {
      const name = parseName(text);
      if (!name) return;
      understood++;
      expect(shortName(text)).not.toBe(text);
      for (const face of name.faces)
        expect([faceKey(face), ...lineageOf(face), ...explainFace(face)].length).toBeGreaterThan(2);
      expect(resolve(withoutAliases(name, new Map())).status).toBe('lost');
    }),
    { ...RUNS, numRuns: 800 },
  );
  expect(understood).toBeGreaterThan(100);
});
