import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { translation } from '../base/transform';
import { bytesAsText } from '../files/text';
import { meshBrep } from '../model/meshing/brep';
import { assembleMesh } from '../model/meshing/mesh';
import { shapeBuilders } from '../occt/testing/shapes';
import { describeBodies } from './describe/brep';
import { Unsupported } from './describe/space';
import { readStructure } from './describe/structure';
import { escapeString, unescapeString } from './escapes';
import { StepFile } from './file';
import { stampNames } from './stamp';
import { bytesOf, PIN } from './testing/files';

const seeded = (numRuns: number) => ({ seed: 21, numRuns });
const awkward = fc.constantFrom("'", '\\', '\\X2\\', '\\S\\', ';', ',', ')', '/*', '*/', '#1=', '\n', '\r', '\0');
const anyText = fc.array(fc.oneof(fc.string({ unit: 'binary', maxLength: 4 }), awkward)).map((parts) => parts.join(''));

test('any text survives escaping, in printable ASCII', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      expect(escapeString(text)).toMatch(/^[ -~]*$/);
      expect(unescapeString(escapeString(text))).toBe(text);
    }),
    seeded(500),
  );
});

test('any name can be stamped at any wrapping, and touches nothing else', () => {
  fc.assert(
    fc.property(anyText, fc.integer({ min: 1, max: 90 }), (name, width) => {
      const wrapped = PIN.replaceAll('\n', '').replace(new RegExp(`.{${width}}`, 'g'), '$&\n');
      const stamped = stampNames(bytesOf(wrapped), new Map([[120, name]]));
      expect(new StepFile('a', stamped).record(120).name).toBe(name);
      const [before, after] = wrapped.split(/'\n?w\n?a\n?l\n?l\n?'/);
      expect(bytesAsText(stamped)).toBe(`${before}'${escapeString(name)}'${after}`);
    }),
    seeded(200),
  );
});

test('a file cut anywhere is refused', () => {
  for (let length = 0; length < PIN.lastIndexOf('21;') + 2; length++)
    expect(() => new StepFile('a.step', bytesOf(PIN.slice(0, length)))).toThrow(/a.step: the file is cut short/);
});

/** A damaged file is refused, handed to the kernel, or described with finite numbers and sound indices. */
function survives(text: string): void {
  try {
    const file = new StepFile('a.step', bytesOf(text));
    const { brep, paths, trimmedSurfaces } = describeBodies(file, readStructure(file).bodies);
    JSON.stringify(brep, (key, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
      return value;
    });
    expect(brep.edges.every((edge) => edge.faces.length > 0 && edge.vertices.every((v) => brep.vertices[v]))).toBe(
      true,
    );
    expect([...brep.faces, ...brep.edges, ...brep.vertices].every(({ body }) => brep.bodies[body])).toBe(true);
    const { faces, edges } = meshBrep(brep, paths, trimmedSurfaces);
    expect(assembleMesh(faces, edges).positions.every(Number.isFinite)).toBe(true);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof Unsupported)) throw error;
  }
}

test('random damage to the text', () => {
  const damage = fc.tuple(fc.nat(PIN.length), fc.nat(12), fc.oneof(awkward, fc.string({ maxLength: 3 })));
  fc.assert(
    fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (edits) => {
      survives(edits.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), PIN));
    }),
    seeded(600),
  );
});

const s = await shapeBuilders();
const turned = s.compound(s.cone([0, 0, 0], 3, 0, 4), s.torus([0, 0, 0], 3, 1), s.sphere([0, 0, 0], 1));
const pin = s.placed(s.cylinder([0, 0, 0], 1, 2), translation([0, 0, 5]));
const assembly = s.compound(pin, s.placed(s.compound(pin), translation([5, 0, 0])));
const SOUND = [
  PIN,
  ...[turned, s.asSplines(s.cone([0, 0, 0], 3, 0, 4))].map((shape) => bytesAsText(s.stepBytes(shape))),
  bytesAsText(s.stepBytes(assembly)),
];

test.each([0, 1, 2, 3])('wrong references, numbers and flags in sound syntax (%i)', (index) => {
  const pieces = SOUND[index].split(/(?<=[(,]\s*)(#\d+|-?[\d.E-]+|\.[TF]\.)(?=[,)])/);
  const values = pieces.filter((_, i) => i % 2 === 1);
  const value = fc.oneof(
    fc.constantFrom(...values),
    fc.constantFrom('$', '()', '0.', '-1.', '1.E300', '1.E-300', '1.E7', "''"),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(values.length - 1), value), { minLength: 1, maxLength: 3 }), (edits) => {
      const edited = [...pieces];
      for (const [at, put] of edits) edited[2 * at + 1] = put;
      survives(edited.join(''));
    }),
    seeded(index === 0 ? 600 : 60),
  );
});
