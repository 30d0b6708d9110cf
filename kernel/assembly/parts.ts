/** Makes parts of models: a whole file is one, and a STEP assembly falls into several. */
import { createHash } from 'node:crypto';
import { groupByKeys } from '../base/collections';
import { IDENTITY, invert, type Mat4 } from '../base/transform';
import { type NameFinder, nameFinder, persistentNames } from '../compare/ids/lookup';
import type { ModelSource } from '../files/types';
import type { Model } from '../model/brep/model';
import type { PerKind } from '../model/brep/types';
import { placeBrep, placeMesh } from './place';
import { onlyBodies } from './subset';
import type { Component, Part, PartChoice } from './types';

export interface PlacedPart {
  part: Part;
  placements: Mat4[];
}

function digestOf({ sha256, companions }: ModelSource): string {
  const paths = Object.keys(companions).sort();
  if (paths.length === 0) return sha256;
  return paths.reduce((hash, path) => hash.update(companions[path]), createHash('sha256').update(sha256)).digest('hex');
}

function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

export const wholePart = remembered((model: Model): Part => ({ ...model, digest: digestOf(model.source) }));

/** The solids of one product are one part: they have one name and stand at the same placements. */
export const partsOf = remembered((model: Model): PlacedPart[] => {
  const { bodies, faces } = model.brep;
  const groups = [
    ...groupByKeys(bodies.keys(), (body) => [`${bodies[body].name}\n${bodies[body].placements}`]).values(),
  ];
  const whole = wholePart(model);
  if (model.source.format !== 'step' || (groups.length === 1 && bodies[0].placements.length === 1)) {
    return [{ part: whole, placements: [IDENTITY] }];
  }
  const firstRecord = (body: number): number =>
    bodies[body].faces.reduce((least, face) => Math.min(least, faces[face].stepId ?? least), Infinity);
  return groups.map((group) => {
    const { name, placements } = bodies[group[0]];
    const { brep, mesh } = onlyBodies(model, group);
    const toPart = invert(placements[0]);
    const local = placeBrep(brep, toPart);
    const part: Part = {
      ...whole,
      brep: { ...local, bodies: local.bodies.map((body) => ({ ...body, placements: [IDENTITY] })) },
      mesh: mesh && placeMesh(mesh, toPart),
      choice: { name, faces: group.map(firstRecord) },
    };
    return { part, placements };
  });
});

/** The chosen part of the file that the choice was made in. */
export function chosenPart(model: Model, { faces }: PartChoice): Part | undefined {
  return partsOf(model).find(({ part }) => part.brep.faces.some(({ stepId }) => stepId === faces[0]))?.part;
}

/** The part of that name in another revision of the file, or its only part. */
export function namedPart(model: Model, name: string): Part | undefined {
  const parts = partsOf(model).map(({ part }) => part);
  const found =
    parts.length === 1 ? parts : parts.filter(({ choice }) => choice?.name.toLowerCase() === name.toLowerCase());
  return found.length === 1 ? found[0] : undefined;
}

export const ownIds = remembered((part: Part): PerKind<string[]> => persistentNames(part.brep));
export const idsOf = ({ ids, part }: Component): PerKind<string[]> => ids ?? ownIds(part);
export const finderOf = remembered((part: Part): NameFinder => nameFinder(part.brep));
