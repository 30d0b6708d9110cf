import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { contentOf, featuresOf } from './features';
import { arc, circle, edge, level, line, MacroBuilder, outline, rectangle } from './testing/builder';
import { block, FRONT, replayed, TOP } from './testing/replay';
import { featureViewsOf } from './views';
import { parseMacro, readMacro, writeMacro } from './xml';

const CLEAN = new MacroBuilder({ constrained: true })
  .sketch('Esquisse', 'XYPlane', rectangle([0, 0], [60.5, 40]))
  .pad('Bossé', 'Esquisse', 2.25)
  .xml();
const undeclared = (text) => text.replace(' encoding="UTF-8"', '');
const contents = (macro) => featuresOf(macro).map(contentOf);
const lineOf = (xml, text) => xml.slice(0, xml.indexOf(text)).split('\n').length;

describe('as editors on Windows save it', () => {
  test.each([
    ['a byte-order mark and CRLF', encode(CLEAN.replace(/\n/g, '\r\n'), 'utf8', { addBOM: true })],
    ['UTF-16 that still declares UTF-8', encode(CLEAN, 'utf16le', { addBOM: true })],
    ['big-endian UTF-16', encode(CLEAN, 'utf16be', { addBOM: true })],
    ['a code page', encode(undeclared(CLEAN), 'windows-1252')],
    [
      'upper-case tags',
      encode(CLEAN.replace(/<\/?\w+/g, (tag) => tag.toUpperCase()).replace(/Dimension/g, 'DIMENSION'), 'utf8'),
    ],
    [
      'closing tags in another case',
      encode(
        CLEAN.replace(/<\/\w+/g, (tag) => tag.toLowerCase()),
        'utf8',
      ),
    ],
    ['spaces around values', encode(`\n\n${CLEAN.replace(/>([^<\n]+)</g, '> \t$1\u00a0\n<')}`, 'utf8')],
    ['a decimal comma', encode(CLEAN.replace(/>(\d+)\.(\d+)</g, '>$1,$2<'), 'utf8')],
  ])('%s', (_, bytes) => {
    expect(contents(readMacro({ name: 'part.xml', bytes }))).toEqual(contents(parseMacro(CLEAN, 'part.xml')));
  });

  test('one letter of a code page in UTF-8 is refused with its line', () => {
    const bytes = Buffer.concat([encode('<!-- é à ü -->\n', 'utf8'), encode('<!-- é -->', 'windows-1252')]);
    expect(() => readMacro({ name: 'part.xml', bytes })).toThrow('part.xml, line 2: a character is not in UTF-8');
  });

  test('the way that an arc turns may be a flag', () => {
    const xml = new MacroBuilder().sketch('S', 'XYPlane', [arc('A', [0, 0], [1, 0], [0, 1])]).xml();
    const read = (way) => contents(parseMacro(xml.replace('>ccw<', `>${way}<`), 'part.xml'));
    expect([read(1), read(0)]).toEqual([read('ccw'), read('cw')]);
  });

  test('a declared code page is honoured', () => {
    const bytes = encode(CLEAN.replace('UTF-8', 'euc-kr').replace('Bossé', '돌출1'), 'euc-kr');
    expect(featuresOf(readMacro({ name: 'part.xml', bytes }))[1].name).toBe('돌출1');
  });

  test('references in another letter case are found', async () => {
    const xml = block()
      .fillet('F', [edge(TOP, FRONT)], 2)
      .xml();
    const shouted = xml.replace(/<(entity|profile_sketch|type_edit)>[^<]+/g, (text) => text.toUpperCase());
    expect((await replayed(shouted)).names).toEqual((await replayed(xml)).names);
  });
});

test('constraints, comments and unknown children are written back', () => {
  const xml = CLEAN.replace('  <SKETCH_Close>', '  <!-- keep & mind -->\n  <SKETCH_Close>').replace(
    '<flip>0</flip>',
    '<flip>0</flip>\n    <note by="a &quot;b&quot;">x &lt; y</note>',
  );
  expect(xml).toContain('<CONSTRAINTS_Create_Constraint_Vertical>');
  expect(writeMacro(parseMacro(xml, 'part.xml'))).toBe(xml);
});

test('a macro with every addition of ours keeps opening', async () => {
  const model = await replayed(readFileSync(join(__dirname, 'fixtures', 'additions.xml'), 'utf8'));
  expect(model.volume).toBeCloseTo(24000 - 5 * 40 * Math.PI - 3 * Math.PI * (7 / 3), 3);
});

test.each([
  [
    'a declared entity',
    '<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><MACRO_PARAMETRICS>&x;</MACRO_PARAMETRICS>',
    /may not declare XML entities/,
  ],
  ['deep nesting', `<MACRO_PARAMETRICS>${'<a>'.repeat(100)}`, /nest deeper than the limit of 64/],
  ['too many elements', `<MACRO_PARAMETRICS>${'<a/>'.repeat(1_000_001)}`, /more than 1,000,000 elements/],
  ['a file that is cut short', CLEAN.slice(0, 900), /^part\.xml, line \d+: this is not well-formed XML/],
  ['other XML', '<svg/>', /its root is <svg>/],
  [
    'a comma that may group thousands',
    CLEAN.replace('>2.25<', '>2,250<'),
    /"2,250" is ambiguous\. Write 2\.250 or 2250/,
  ],
])('%s is refused', (_, xml, message) => {
  expect(() => parseMacro(xml, 'part.xml')).toThrow(message);
});

describe('a fault is reported with its name and line, and the model up to there stands', () => {
  const withSketch = (curves) => block().sketch('S', level(TOP, 10), curves).pad('Bad', 'S', 5).xml();
  const hole = () => block().hole('Bad', TOP, [9, 9, 10], 2, 5);
  test.each([
    [
      'an unknown command',
      hole()
        .xml()
        .replace(/SOLID_Create_Hole_Simple/g, 'SOLID_Create_Rib'),
      '<SOLID_Create_Rib>',
      /is not a command/,
    ],
    [
      'an open profile',
      withSketch([line('A', [1, 1], [9, 1]), line('B', [9, 1], [9, 9])]),
      'Bad',
      /profile of S is open: nothing joins B \(line \d+\) at \(9, 9\)/,
    ],
    [
      'a profile that crosses itself',
      withSketch(
        outline([
          [1, 1],
          [9, 9],
          [9, 1],
          [1, 5],
        ]),
      ),
      'Bad',
      /crosses itself/,
    ],
    [
      'a fillet that is too large',
      block()
        .fillet('Bad', [edge(TOP, FRONT)], 15)
        .xml(),
      'Bad',
      /15 mm does not fit/,
    ],
    [
      'a word for a number',
      hole().xml().replace('<radius>2', '<radius>two'),
      '<radius>',
      /must be a number, not "two"/,
    ],
    [
      'too many copies',
      block()
        .grid('Bad', ['Pad1'], [[1, 0, 0], 1e6, 1], [[0, 1, 0], 1e6, 1])
        .xml(),
      'Bad',
      /the limit is 10,000/,
    ],
    [
      'a missing import',
      block().add('SOLID_Import_Brep', 'Bad', { file_path: 'gone.step' }).xml(),
      'Bad',
      /gone\.step is not there/,
    ],
  ])('%s', async (_, xml, mark, cause) => {
    const place = `Bad (line ${lineOf(xml, mark) - (mark === 'Bad' ? 1 : 0)}): `;
    await expect(replayed(xml)).rejects.toThrow(`part.xml: ${place}`);
    const partial = await replayed(xml, { partial: true });
    expect(partial.volume).toBeCloseTo(24000);
    expect(partial.warnings).toEqual([expect.stringMatching(cause)]);
  });
});

describe('fuzzing', () => {
  test('damaged text is refused as input, or read and written back unchanged', () => {
    const insert = fc.oneof(
      fc.string({ maxLength: 3 }),
      fc.constantFrom('<', '&', '<!--', '<![CDATA[', ']]>', '\0', '</flip>', '<a>', '\r'),
    );
    fc.assert(
      fc.property(fc.nat(CLEAN.length), fc.nat(40), insert, (at, cut, text) => {
        let macro = null;
        try {
          macro = parseMacro(CLEAN.slice(0, at) + text + CLEAN.slice(at + cut), 'part.xml');
        } catch (error) {
          return void expect(error).toBeInstanceOf(InputError);
        }
        expect(featureViewsOf(macro).length).toBeGreaterThan(0);
        expect(contents(parseMacro(writeMacro(macro), 'part.xml'))).toEqual(contents(macro));
      }),
      { seed: 8, numRuns: 600 },
    );
  });

  test('a macro with a wrong value or a missing child builds, or fails in plain words', async () => {
    const lines = block()
      .sketch('S', level(TOP, 10), [circle('C', [9, 9], 3)])
      .cut('K', 'S', 4)
      .xml()
      .split('\n');
    const leaves = [...lines.keys()].filter((index) => /<\/\w+>/.test(lines[index]) && /<\w+>/.test(lines[index]));
    const value = fc.constantFrom(null, '', '0', '-1', '1e-9', '1e999', 'NaN', 'constructor', 'Reference1', 'Pad1');
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...leaves), value, async (index, text) => {
        const xml = lines.with(index, text === null ? '' : lines[index].replace(/>.*</, `>${text}<`)).join('\n');
        const outcome = await replayed(xml).catch((error) => error);
        if (outcome instanceof Error)
          expect(outcome.message).toMatch(/^part\.xml: \w+ \(line \d+\): (?!Cannot|.*undefined|.*not a function)/);
        else expect(outcome.volume).toBeGreaterThan(0);
      }),
      { seed: 8, numRuns: 40, endOnFailure: true },
    );
  });
});
