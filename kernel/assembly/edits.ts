/** The edits that a user makes. Each returns a new assembly, which is not solved yet. */

import { parse } from 'node:path';
import { best, groupBy } from '../base/collections';
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { compose, IDENTITY, type Mat4, rotation, transformPoint, translation } from '../base/transform';
import { subtract, type Vec3 } from '../base/vector';
import type { Model } from '../model/brep/model';
import { entitiesOf } from '../model/brep/topology';
import type { Occurrence } from '../model/brep/tree';
import type { EntityRef } from '../model/brep/types';
import { freeId, normalRule } from './file/document';
import { instancesOf, type PlacedPart, partsOf, wholePart } from './parts';
import { AXES } from './solver/equations';
import { componentOf, extentOf, misfitOf } from './solving';
import {
  type Assembly,
  type BoundReference,
  type Component,
  type Constraint,
  EMPTY_ASSEMBLY,
  ENDS,
  type Part,
  type Rule,
} from './types';

/** An entity of a component. */
export interface Picked extends EntityRef {
  component: string;
}

/** A new component is set down this share of its own size clear of the others, so that its faces can be picked. */
const CLEARANCE = 0.1;

export function constraintOf({ constraints }: Assembly, id: string): Constraint {
  const found = constraints.find((constraint) => constraint.id === id);
  if (!found) throw new InputError(`The assembly has no constraint "${id}".`);
  return found;
}

function beside({ components }: Assembly, part: Part): Mat4 {
  if (components.length === 0) return IDENTITY;
  const placed = components.map(({ part: other, matrix }) => {
    const { centre, size } = extentOf(other.brep);
    return { centre: transformPoint(matrix, centre), size };
  });
  const own = extentOf(part.brep);
  const x = Math.max(...placed.map(({ centre, size }) => centre[0] + size / 2)) + (0.5 + CLEARANCE) * own.size;
  const [, y, z] = placed[0].centre;
  return translation(subtract([x, y, z], own.centre).map(Math.round) as Vec3);
}

/** IDs for things that go by these stems: the bare stem for one alone, and otherwise numbered from 1. */
function idMaker(taken: Set<string>): (stem: string, isAlone: boolean) => string {
  const next = new Map<string, number>();
  return (given, isAlone) => {
    const stem = given.replaceAll('=', '-');
    const from = Math.max(next.get(stem) ?? 1, isAlone ? 2 : 1);
    const id = isAlone && !taken.has(stem) ? stem : freeId(`${stem}-`, from, taken);
    if (id !== stem) next.set(stem, Number(id.slice(stem.length + 1)));
    taken.add(id);
    return id;
  };
}

/** In an assembly that had no components, the largest new one is fixed. */
function withParts(assembly: Assembly, parts: Pick<PlacedPart, 'part' | 'placements'>[]): Assembly {
  const count = parts.reduce((sum, { placements }) => sum + placements.length, assembly.components.length);
  if (count > LIMITS.components) {
    throw new InputError(
      `${parts[0].part.source.name}: the assembly would have ${count} components; the limit is ${LIMITS.components}.`,
    );
  }
  const idFor = idMaker(new Set(assembly.components.map(({ id }) => id)));
  const added = parts.flatMap(({ part, placements }) =>
    placements.map((matrix): Component => {
      const id = idFor(part.choice?.name.trim() || parse(part.source.name).name, placements.length === 1);
      return { id, part, matrix, fixed: false };
    }),
  );
  const largest = best(added, ({ part }) => extentOf(part.brep).size);
  if (largest && assembly.components.length === 0) largest.fixed = true;
  return { ...assembly, components: [...assembly.components, ...added] };
}

/** The whole file becomes one component, or each placed part does if it repeats any. */
export function addComponent(assembly: Assembly, model: Model): Assembly {
  const whole = wholePart(model);
  const offset = beside(assembly, whole);
  const parts = model.brep.bodies.some(({ placements }) => placements.length > 1)
    ? partsOf(model)
    : [{ part: whole, placements: [IDENTITY] }];
  return withParts(
    assembly,
    parts.map(({ part, placements }) => ({ part, placements: placements.map((one) => compose(offset, one)) })),
  );
}

/** For each occurrence, the IDs of the sub-assemblies that its bodies are in. */
function subAssemblies(tree: readonly Occurrence[]): string[][] {
  const holders = new Set(tree.map(({ parent }) => parent));
  const isGroup = (index: number): boolean => holders.has(index) && tree[index].parent >= 0;
  const stemOf = (index: number): string => tree[index].name || 'sub-assembly';
  const namesakes = groupBy([...tree.keys()].filter(isGroup), stemOf);
  const idFor = idMaker(new Set());
  const paths: string[][] = [];
  for (const [index, { parent }] of tree.entries()) {
    const own = isGroup(index) ? [idFor(stemOf(index), namesakes.get(stemOf(index))?.length === 1)] : [];
    paths.push([...(paths[parent] ?? []), ...own]);
  }
  return paths;
}

/** Each placed part of a STEP assembly becomes a component where it stands. No mate is inferred yet. */
export function assemblyOfModel(model: Model): Assembly {
  const assembly = withParts({ ...EMPTY_ASSEMBLY, name: parse(model.source.name).name }, partsOf(model));
  const { tree = [] } = model.brep;
  if (tree.length < 2) return assembly;
  const [paths, instances] = [subAssemblies(tree), instancesOf(model)];
  const components = assembly.components.map((component, instance) => {
    const within = paths[instances[instance].occurrence ?? -1];
    return { ...component, instance, ...(within?.length > 0 && { within }) };
  });
  return { ...assembly, components, origin: wholePart(model) };
}

export function changeComponent(
  assembly: Assembly,
  id: string,
  change: Partial<Pick<Component, 'fixed' | 'matrix'>>,
): Assembly {
  const target = componentOf(assembly, id);
  return { ...assembly, components: assembly.components.map((one) => (one === target ? { ...one, ...change } : one)) };
}

/** Turns a component about its centre, by degrees about X, then Y, then Z, and shifts it. */
export function moveComponent(assembly: Assembly, id: string, shift: Vec3, turn: Vec3): Assembly {
  const { part, matrix } = componentOf(assembly, id);
  const centre = transformPoint(matrix, extentOf(part.brep).centre);
  const turned = AXES.reduce(
    (pose, axis, k) => compose(rotation(axis, (turn[k] * Math.PI) / 180, centre), pose),
    matrix,
  );
  return changeComponent(assembly, id, { matrix: compose(translation(shift), turned) });
}

/** Its constraints go with it. */
export function removeComponent(assembly: Assembly, id: string): Assembly {
  return {
    ...assembly,
    components: assembly.components.filter((component) => component.id !== id),
    constraints: assembly.constraints.filter((constraint) => ENDS.every((end) => constraint[end].component !== id)),
  };
}

export function referenceTo(assembly: Assembly, { component, kind, index }: Picked): BoundReference {
  if (!entitiesOf(componentOf(assembly, component).part.brep, kind)[index])
    throw new InputError(`${component} has no such ${kind}.`);
  return { component, status: 'ok', target: { kind, indices: [index] } };
}

/** Puts `constraint` in the place of the one with its ID, or at the end. */
export function withConstraint(assembly: Assembly, constraint: Constraint): Assembly {
  if (constraint.a.component === constraint.b.component)
    throw new InputError('A constraint joins two different components.');
  const misfit = misfitOf(assembly, constraint);
  if (misfit) throw new InputError(`${misfit[0].toUpperCase()}${misfit.slice(1)}.`);
  const position = assembly.constraints.findIndex(({ id }) => id === constraint.id);
  const constraints = [...assembly.constraints];
  constraints[position < 0 ? constraints.length : position] = constraint;
  return { ...assembly, constraints };
}

export function addConstraint(assembly: Assembly, rule: Rule, a: Picked, b: Picked): Assembly {
  const id = freeId('c', assembly.constraints.length + 1, new Set(assembly.constraints.map((other) => other.id)));
  return withConstraint(assembly, {
    id,
    rule: normalRule(rule),
    a: referenceTo(assembly, a),
    b: referenceTo(assembly, b),
  });
}

export function changeRule(assembly: Assembly, id: string, rule: Rule): Assembly {
  const { a, b } = constraintOf(assembly, id);
  return withConstraint(assembly, { id, rule: normalRule(rule), a, b });
}

/** Makes inferred mates the user's own: those with these IDs, or all. */
export function acceptMates(assembly: Assembly, ids?: readonly string[]): Assembly {
  const chosen = ids && new Set(ids);
  const accepted = ({ inferred: _, ...constraint }: Constraint): Constraint => constraint;
  const constraints = assembly.constraints.map((one) => ((chosen?.has(one.id) ?? true) ? accepted(one) : one));
  return { ...assembly, constraints };
}

export function removeInferred(assembly: Assembly): Assembly {
  return { ...assembly, constraints: assembly.constraints.filter(({ inferred }) => !inferred) };
}

export function removeConstraint(assembly: Assembly, id: string): Assembly {
  return { ...assembly, constraints: assembly.constraints.filter((constraint) => constraint.id !== id) };
}
