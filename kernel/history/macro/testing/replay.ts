import { expect } from 'vitest';
import { compareBreps } from '../../../compare/compare';
import { sourceOfBytes } from '../../../files/input';
import { loadModel } from '../../../read/load';
import { endCap, MacroBuilder, rectangle, side } from './builder';

export const sourceOf = (macro, companions = {}) => ({
  ...sourceOfBytes('part.xml', new TextEncoder().encode(typeof macro === 'string' ? macro : macro.xml())),
  companions,
});

/** Replays a builder or XML text, as the command line would. */
export async function replayed(macro, { companions = {}, partial = false } = {}) {
  const { brep, warnings } = await loadModel(sourceOf(macro, companions), { mesh: false, rendition: false, partial });
  const names = [...brep.faces, ...brep.edges, ...brep.vertices].map(({ name }) => name);
  if (new Set(names).size !== names.length || names.includes('')) throw new Error('Names are not unique.');
  return {
    brep,
    warnings,
    names,
    volume: brep.bodies.reduce((sum, body) => sum + body.volume, 0),
    faces: brep.faces.map(({ name }) => name).sort(),
    face(name) {
      const found = brep.faces.find((face) => face.name === name);
      if (!found) throw new Error(`No face ${name} among\n${this.faces.join('\n')}`);
      return found;
    },
  };
}

/** Pad1 from Sketch1, with a corner at the origin. */
export const block = (x = 60, y = 40, z = 10) =>
  new MacroBuilder().sketch('Sketch1', 'XYPlane', rectangle([0, 0], [x, y])).pad('Pad1', 'Sketch1', z);

export const TOP = endCap('Pad1');
export const [FRONT, RIGHT, BACK, LEFT] = [1, 2, 3, 4].map((number) => side('Pad1', 'Sketch1', `Line${number}`));

/** The area that a fillet takes from a square corner, and how far that area's centroid lies from each face. */
export const spandrel = (radius) => ({
  area: radius ** 2 * (1 - Math.PI / 4),
  offset: (radius * (10 - 3 * Math.PI)) / (12 - 3 * Math.PI),
});

/** The face matches of two replayed models, with names in place of indices. */
export function compared(before, after) {
  const namesIn = ({ brep }, faces) => faces.map((face) => brep.faces[face].name).sort();
  return compareBreps({ before: before.brep, after: after.brep })
    .matches.filter(({ kind }) => kind === 'face')
    .map((match) => ({ ...match, before: namesIn(before, match.before), after: namesIn(after, match.after) }));
}

/** Replays a macro and checks its volume, to a millionth, and its number of faces. */
export async function builds(macro, volume, faces, options?) {
  const model = await replayed(macro, options);
  expect(model.volume / volume).toBeCloseTo(1, 6);
  expect(model.faces).toHaveLength(faces);
  return model;
}
