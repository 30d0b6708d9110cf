/** Makes parts of models: a whole file is one, and a STEP assembly falls into several. */
import { createHash } from 'node:crypto';
import { ascending, cached, compareNumbers, distinct, groupBy } from '../base/collections';
import { IDENTITY, invert, isReflection, type Mat4 } from '../base/transform';
import { type NameFinder, nameFinder, persistentNames } from '../compare/ids/lookup';
import type { ModelSource } from '../files/types';
import type { Model } from '../model/brep/model';
import { placeBrep, placeMesh } from '../model/brep/place';
import type { Brep, PerKind } from '../model/brep/types';
import { onlyBodies } from './subset';
import type { Component, Part, PartChoice } from './types';

export interface PlacedPart {
  part: Part;
  placements: Mat4[];
  /** The index in the product tree of each placement; empty where the file has no products. */
  occurrences: number[];
}

/** In mm². */
const SAME_AREA = 1e-4;

function digestOf({ sha256, companions }: ModelSource): string {
  const paths = Object.keys(companions).sort();
  if (paths.length === 0) return sha256;
  return paths.reduce((hash, path) => hash.update(companions[path]), createHash('sha256').update(sha256)).digest('hex');
}

export const wholePart = cached(
  (model: Model): Part => ('digest' in model ? (model as Part) : { ...model, digest: digestOf(model.source) }),
);

/** The product's name, which is not the body's where the product has several. */
function productName({ bodies, tree }: Brep, body: number): string {
  const { name, occurrences = [] } = bodies[body];
  return tree?.[occurrences[0]]?.name || name;
}

function partOfBodies(model: Model, group: number[]): Part {
  const { bodies, faces } = model.brep;
  const firstRecord = (body: number): number =>
    bodies[body].faces.reduce((least, face) => Math.min(least, faces[face].stepId ?? least), Infinity);
  const { brep, mesh } = onlyBodies(model, group);
  const toPart = invert(bodies[group[0]].placements[0]);
  const local = placeBrep(brep, toPart);
  return {
    ...wholePart(model),
    brep: {
      ...local,
      bodies: local.bodies.map(({ occurrences: _, ...body }) => ({ ...body, placements: [IDENTITY] })),
    },
    mesh: mesh && placeMesh(mesh, toPart),
    choice: { name: productName(model.brep, group[0]), faces: group.map(firstRecord) },
  };
}

/** The bodies of one product that stand at the same placements are one part. Its mirror images are copies of it. */
const placedParts = cached((model: Part): PlacedPart[] => {
  const { brep } = model;
  const { bodies, tree } = brep;
  const productOf = (body: number): number | undefined => tree?.[bodies[body].occurrences?.[0] ?? -1]?.product;
  const keyOf = (body: number): string => `${productOf(body)}\n${productName(brep, body)}`;
  const groups = [...groupBy(bodies.keys(), (body) => `${keyOf(body)}\n${bodies[body].placements}`).values()];
  if (model.source.format !== 'step' || (groups.length === 1 && bodies[0].placements.length === 1))
    return [{ part: wholePart(model), placements: [IDENTITY], occurrences: bodies[0]?.occurrences ?? [] }];
  const isMirrored = ([body]: number[]): boolean => isReflection(bodies[body].placements[0]);
  const shapeKey = (group: number[]): string => `${keyOf(group[0])}\n${group.map((body) => bodies[body].faces.length)}`;
  const originals = groupBy(
    groups.filter((group) => !isMirrored(group)),
    shapeKey,
  );
  const originalOf = (group: number[]): number[] => (isMirrored(group) && originals.get(shapeKey(group))?.[0]) || group;
  return [...groupBy(groups, originalOf)].map(([group, copies]) => ({
    part: partOfBodies(model, group),
    placements: copies.flatMap(([body]) => bodies[body].placements),
    occurrences: copies.flatMap(([body]) => bodies[body].occurrences ?? []),
  }));
});

export const partsOf = (model: Model): PlacedPart[] => placedParts(wholePart(model));

/** One placed part of a STEP assembly. */
export interface Instance {
  part: Part;
  matrix: Mat4;
  /** Its index in the product tree, if the file has one. */
  occurrence?: number;
}

export const instancesOf = cached((model: Model): Instance[] =>
  partsOf(model).flatMap(({ part, placements, occurrences }) =>
    placements.map((matrix, copy) => ({ part, matrix, occurrence: occurrences[copy] })),
  ),
);

const bodiesByRecord = cached(({ faces }: Brep) => new Map(faces.map(({ stepId, body }) => [stepId, body])));
const partsByRecord = cached(
  (model: Model) => new Map(partsOf(model).flatMap(({ part }) => part.brep.faces.map(({ stepId }) => [stepId, part]))),
);
const joinedParts = cached((_model: Model) => new Map<string, Part>());

/**
 * The chosen part of the file that the choice was made in. The first release took the solids of one name and place for
 * one part, so a choice may span several products.
 */
export function chosenPart(model: Model, { faces }: PartChoice): Part | undefined {
  const parts = distinct(faces.map((face) => partsByRecord(model).get(face))).filter((part) => part !== undefined);
  if (parts.length < 2) return parts[0];
  const bodies = parts.flatMap(
    ({ choice }) => choice?.faces.flatMap((face) => bodiesByRecord(model.brep).get(face) ?? []) ?? [],
  );
  const joined = joinedParts(model);
  if (!joined.has(bodies.join())) joined.set(bodies.join(), partOfBodies(model, bodies));
  return joined.get(bodies.join());
}

/** The part of that name in another revision of the file, or its only part. Some exporters write a part once for each use. */
export function namedPart(model: Model, name: string): Part | undefined {
  const parts = partsOf(model).map(({ part }) => part);
  const found =
    parts.length === 1 ? parts : parts.filter(({ choice }) => choice?.name.toLowerCase() === name.toLowerCase());
  const areas = found.map(({ brep }) => ascending(brep.faces.map(({ area }) => area)));
  const isRepeat = (other: number[]): boolean =>
    other.length === areas[0].length && compareNumbers(other, areas[0], SAME_AREA) === 0;
  return areas.every(isRepeat) ? found[0] : undefined;
}

export const ownIds = cached((part: Part): PerKind<string[]> => persistentNames(part.brep));
export const idsOf = ({ ids, part }: Component): PerKind<string[]> => ids ?? ownIds(part);
export const finderOf = cached((part: Part): NameFinder => nameFinder(part.brep));
