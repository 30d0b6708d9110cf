import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { afterAll, describe, expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { IDENTITY, rotation, translation } from '../../base/transform';
import { persistentNames } from '../../compare/ids/lookup';
import { idsOf } from '../parts';
import { solveAssembly } from '../solving';
import { expectAt, load, statuses } from '../testing/bench';
import { cylinder, DOWN, plane, Z } from '../testing/finders';
import { parseAssembly } from './document';
import { readAssembly } from './read';
import { assemblyText } from './write';

const FIXTURES = join(__dirname, 'fixtures');
const folder = mkdtempSync(join(tmpdir(), 'namesake-assembly-'));
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, 'bin'));
cpSync(join(FIXTURES, 'body.step'), join(folder, 'bin', 'träger.step'));
cpSync(join(FIXTURES, 'ring.step'), join(folder, 'ring.step'));

const [body, ring] = [(await load(join(FIXTURES, 'body.step'))).brep, (await load(join(FIXTURES, 'ring.step'))).brep];
const [seat, pin] = [plane(body, Z, 14).stepId, cylinder(body, 5, [26, 18, 0]).stepId];
const CLEAN = `{
  "format": "namesake-assembly", "version": 1,
  "components": [
    { "id": "body", "file": "bin/träger.step", "fixed": true },
    { "id": "ring", "file": "ring.step" }
  ],
  "constraints": [
    { "type": "concentric", "a": { "component": "body", "stepId": ${pin} }, "b": { "component": "ring", "stepId": ${cylinder(ring, 5).stepId} } },
    { "type": "distance", "value": 2.5, "a": { "component": "body", "stepId": ${seat} }, "b": { "component": "ring", "stepId": ${plane(ring, DOWN, 0).stepId} } }
  ]
}`;

async function open(content: string | Uint8Array) {
  writeFileSync(join(folder, 'a.json'), content);
  const { assembly, ...rest } = await readAssembly(join(folder, 'a.json'), { load });
  return { ...(await solveAssembly(assembly)), ...rest };
}
const edited = (from: string | RegExp, to: string): string => {
  expect(CLEAN).toMatch(from);
  return CLEAN.replace(from, to);
};
const withRing = (fields: object): string =>
  edited('"ring.step"', `"ring.step", ${JSON.stringify(fields).slice(1, -1)}`);

describe('a file gives the same assembly', () => {
  test.each([
    ['as it is', () => CLEAN],
    ['with a BOM and CRLF', () => `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', () => encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['in big-endian UTF-16 without a mark', () => encode(CLEAN, 'utf-16be')],
    ['in Windows-1252', () => encode(CLEAN, 'windows-1252')],
    ['in capitals', () => CLEAN.replace(/"[^"]*"/g, (word) => word.toUpperCase())],
    ['with True as Python writes it', () => edited('true', 'True')],
    ['with spaces around keys and values', () => CLEAN.replace(/"([^"]*)"/g, '" $1 "')],
    ['with a decimal comma', () => edited('2.5', '2,5')],
    ['with numbers as text', () => CLEAN.replace('2.5', '" 2,5 mm"').replace(/(stepId": )(\d+)/g, '$1"#$2"')],
    ['with backslashes', () => edited('bin/', '.\\\\bin\\\\')],
    ['with backslashes that JSON would read as escapes', () => edited('bin/', '.\\bin\\')],
    ["with another machine's full path", () => edited('ring.step', 'C:\\\\Users\\\\me\\\\ring.step')],
    ['with comments and trailing commas', () => `// a "ring"\n${edited(/\}\n {2}\]/g, '}, /* last */\n  ]')}`],
    ['with no-break spaces', () => edited(/^ +/gm, '\u00a0')],
    [
      'with other words',
      () =>
        edited('"distance", "value"', '"Mate", "offset"')
          .replace('concentric', 'coaxial')
          .replaceAll('stepId', 'step_id'),
    ],
  ])('%s', async (_, content) => {
    const solved = await open(content());
    expect([statuses(solved), solved.warnings, solved.mistakes]).toEqual([['ok', 'ok'], [], []]);
    expectAt(solved, solved.assembly.components[1].id, translation([26, 18, 16.5]));
    expect(solved.degreesOfFreedom).toBe(1);
  });

  test('with a face given by its centroid, as `namesake names` lists it', async () => {
    const { centroid, area } = plane(body, Z, 14);
    const entity = JSON.stringify({
      kind: 'face',
      name: '',
      stepId: null,
      area,
      centroid: centroid.map((value) => Number(value.toFixed(3))),
    });
    expectAt(await open(edited(`"stepId": ${seat}`, entity.slice(1, -1))), 'ring', translation([26, 18, 16.5]));
  });

  test('with a face given by the ID that `namesake compare` lists for it', async () => {
    const id = persistentNames(body).face[body.faces.indexOf(plane(body, Z, 14))];
    expectAt(await open(edited(`"stepId": ${seat}`, `"id": "${id}"`)), 'ring', translation([26, 18, 16.5]));
  });

  test('with a component fixed by a constraint', async () => {
    const solved = await open(
      edited(', "fixed": true', '').replace('"constraints": [', '$&{ "type": "fixed", "a": { "component": "ring" } },'),
    );
    expectAt(solved, 'body', translation([-26, -18, -16.5]));
  });
});

test('a placement is read by columns or by rows, and made exact when it is rounded', () => {
  const turned = [...rotation(Z, Math.PI / 4).slice(0, 12), 1, 2, 3, 1];
  const rows = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => turned[4 * column + row]));
  for (const matrix of [turned, rows, rows.flat(), turned.map((value) => Number(value.toFixed(3)))]) {
    const read = parseAssembly(withRing({ matrix }), 'a.json').document.components[1].matrix;
    expect(read).toEqual(turned.map((value) => expect.closeTo(value, 12)));
  }
});

test('an unknown field and an ambiguous comma earn a warning', async () => {
  expect((await open(withRing({ fixd: true }))).warnings).toEqual([
    expect.stringContaining('"fixd" means nothing here'),
  ]);
  expect((await open(edited('2.5', '1,250'))).warnings).toEqual([expect.stringContaining('1,250 is read as 1.25')]);
});

test.each([
  ['', 'the file is empty'],
  ['[1]', 'this is not an assembly'],
  [CLEAN.slice(0, 150), 'the file is cut short'],
  [CLEAN.replace('true }', 'true'), 'not valid JSON on line 5'],
  ['['.repeat(1000), 'nests deeper than 64'],
  [CLEAN.replace('-assembly', '-match'), 'this is not an assembly'],
  [CLEAN.replace('"version": 1', '"version": 2'), 'has version 2, and this release reads version 1'],
  ['{}', '"components" is missing'],
  [CLEAN.replace('"id": "ring"', '"id": "body"'), 'two components have the ID "body"'],
  [CLEAN.replace('ring.step', 'gone.step'), 'the component "ring" needs gone.step'],
  [CLEAN.replace('concentric', 'weld'), 'constraint 1: "type" is "weld", and must be one of touch,'],
  [CLEAN.replace('"value": 2.5,', ''), 'constraint 2: "value" is missing'],
  [CLEAN.replace('2.5', '"wide"'), 'constraint 2: "value" must be a number'],
  [CLEAN.replace('2.5', '1e300'), 'constraint 2: "value" is too large'],
  [CLEAN.replace('"component": "ring"', '"component": "rotor"'), 'constraint 1: there is no component "rotor"'],
  [CLEAN.replace('"component": "ring"', '"component": "body"'), 'both ends are on the component "body"'],
  [withRing({ matrix: [1, 0, 0] }), 'component 2: "matrix" must be a list of 16 numbers'],
  [withRing({ matrix: [-1, ...IDENTITY.slice(1)] }), 'without scaling or mirroring'],
  [JSON.stringify({ components: Array(LIMITS.components + 1).fill({}) }), 'has more than 5000 entries'],
])('bad file %# is refused with its cause', async (content, cause) => {
  const error = await open(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain('a.json: ');
  expect(error.message).toContain(cause);
});

test('a file beyond the size limit is refused unread', async () => {
  writeFileSync(join(folder, 'big.json'), '');
  truncateSync(join(folder, 'big.json'), LIMITS.assemblyBytes + 1);
  await expect(readAssembly(join(folder, 'big.json'), { load })).rejects.toThrow(
    'the limit for an assembly file is 100 MB',
  );
});

test('a wrong record number or a pair that does not fit opens, and is reported as a mistake', async () => {
  const unknown = await open(edited(`"stepId": ${pin}`, '"stepId": 1'));
  expect([statuses(unknown), unknown.mistakes]).toEqual([
    ['lost', 'ok'],
    [expect.stringContaining('has no face or edge #1')],
  ]);
  const unfit = await open(edited(`"stepId": ${pin}`, `"stepId": ${seat}`));
  expect([statuses(unfit), unfit.mistakes]).toEqual([
    ['conflict', 'ok'],
    [expect.stringContaining('concentric does not apply to plane +Z')],
  ]);
  const unnamed = await open(edited(`"stepId": ${pin}`, '"name": "PIN"'));
  expect([statuses(unnamed), unnamed.mistakes]).toEqual([['lost', 'ok'], []]);
});

describe('the saved file of version 1', () => {
  const path = join(FIXTURES, 'version-1.json');
  const saved = readFileSync(path, 'utf8');

  test('opens with its placements, open references and inherited IDs', async () => {
    const { assembly, warnings } = await readAssembly(path, { load });
    const solved = await solveAssembly(assembly);
    expect([statuses(solved), warnings]).toEqual([['ok', 'ok', 'lost', 'review'], []]);
    expectAt(solved, 'ring', translation([26, 18, 16.5]));
    const { was, target } = assembly.constraints[0].a;
    expect(idsOf(assembly.components[0]).face[target.indices[0]]).toBe(was.id);
    const again = assemblyText(solved.assembly, path);
    expect(parseAssembly(again, '').document.constraints).toEqual(parseAssembly(saved, '').document.constraints);
  });

  test('takes a record number that the user writes into an open reference', async () => {
    cpSync(FIXTURES, folder, { recursive: true });
    expect(statuses(await open(saved.replace('"status": "lost"', `$&, "stepId": ${pin}`)))).toEqual([
      'ok',
      'ok',
      'ok',
      'review',
    ]);
  });

  test('is read or refused plainly however it is damaged', () => {
    const junk = fc.oneof(
      fc.constantFrom('"', '\\', '{', ']', ',', ':', '/*', 'null', '-1', '1e999', '"__proto__"', '[]', '{}'),
      fc.string(),
    );
    const tokens = saved.match(/"[^"]*"|[-\d.e]+|\S/g);
    const property = fc.property(fc.nat(tokens.length), fc.nat(2), junk, (at, length, inserted) => {
      const damaged = tokens.toSpliced(at, length, inserted).join(' ');
      try {
        expect(
          parseAssembly(damaged, 'a.json')
            .document.components.flatMap(({ matrix }) => matrix)
            .every(Number.isFinite),
        ).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 300 });
  });
});
