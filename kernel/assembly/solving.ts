/** From an assembly to the solver's problem, and from its solution back. */
import { boxAround, diagonal } from '../base/box';
import { cached } from '../base/collections';
import { mean } from '../base/vector';
import type { Brep } from '../model/brep/types';
import { type Datum, placeDatum } from './datum';
import { withPlay } from './play';
import { meaningOf, settled } from './rules';
import type { Freedom } from './solver/freedom';
import type { Mate, MateEnd, Problem, RigidBody } from './solver/problem';
import { type MateOutcome, type Solution, solve } from './solver/solve';
import { targetDatum, targetLabel } from './targets';
import { type Assembly, type Component, type Constraint, ENDS, type Outcome, type Reference } from './types';

export interface Solved {
  /** With the solved placements. */
  assembly: Assembly;
  /** One for each constraint. */
  outcomes: Outcome[];
  degreesOfFreedom: number;
  /** One for each component. */
  freedom: Freedom[];
}

export type Solver = (problem: Problem) => Solution | Promise<Solution>;

/** In mm. Keeps the size of a degenerate part from being zero, since turns are scaled by it. */
const MIN_SIZE = 1e-3;

const positionsOf = cached((components: Component[]) => new Map(components.map(({ id }, index) => [id, index])));

export function componentOf({ components }: Assembly, id: string): Component {
  const found = components[positionsOf(components).get(id) ?? -1];
  if (!found) throw new Error(`The assembly has no component "${id}".`);
  return found;
}

function localDatum(assembly: Assembly, reference: Reference): Datum | null {
  return reference.status === 'ok'
    ? targetDatum(componentOf(assembly, reference.component).part.brep, reference.target)
    : null;
}

/** The two datums where they stand in the assembly; null while a reference is open or points at a freeform entity. */
export function placedDatums(assembly: Assembly, constraint: Pick<Constraint, 'a' | 'b'>): [Datum, Datum] | null {
  const [a, b] = ENDS.map((end) => {
    const datum = localDatum(assembly, constraint[end]);
    return datum && placeDatum(componentOf(assembly, constraint[end].component).matrix, datum);
  });
  return a && b ? [a, b] : null;
}

export function referenceLabel(assembly: Assembly, reference: Reference): string {
  if (reference.status !== 'ok') return reference.was?.label ?? 'nothing';
  return targetLabel(componentOf(assembly, reference.component).part.brep, reference.target);
}

/** Why a constraint whose references are bound means nothing for them; null when it means something. */
export function misfitOf(assembly: Assembly, constraint: Constraint): string | null {
  if (ENDS.some((end) => constraint[end].status !== 'ok') || mateOf(assembly, constraint)) return null;
  const [a, b] = ENDS.map((end) => `${referenceLabel(assembly, constraint[end])} of ${constraint[end].component}`);
  return `${constraint.rule.type} does not apply to ${a} and ${b}`;
}

export function mateOf(assembly: Assembly, constraint: Constraint): Mate | null {
  const placed = placedDatums(assembly, constraint);
  const meaning = placed && meaningOf(constraint.rule, ...placed);
  if (!meaning) return null;
  const [a, b] = ENDS.map((end): MateEnd => {
    const frame = withPlay(localDatum(assembly, constraint[end]) as Datum, end === 'b' ? constraint.play : undefined);
    return { ...frame, body: positionsOf(assembly.components).get(constraint[end].component) ?? -1 };
  });
  const { swapped, equations, fallback } = meaning;
  return { ends: swapped ? [b, a] : [a, b], equations, fallback, ...(constraint.play && { isContact: true }) };
}

export const extentOf = cached((brep: Brep): Pick<RigidBody, 'centre' | 'size'> => {
  const box = boxAround(brep.faces.flatMap((face) => [face.box.min, face.box.max]));
  return { centre: mean([box.min, box.max]), size: Math.max(diagonal(box), MIN_SIZE) };
});

export function bodiesOf({ components }: Assembly): RigidBody[] {
  return components.map(({ part, matrix, fixed, within }) => ({ matrix, fixed, within, ...extentOf(part.brep) }));
}

function unsolvedOutcome(assembly: Assembly, constraint: Constraint): Outcome {
  const open = ENDS.map((end) => constraint[end]).filter(({ status }) => status !== 'ok');
  if (open.length === 0) return { status: 'conflict', reason: misfitOf(assembly, constraint) ?? undefined };
  return {
    status: open.some(({ status }) => status === 'lost') ? 'lost' : 'review',
    reason: open.map(({ component, reason }) => `${component}: ${reason ?? 'the reference is open'}`).join('; '),
  };
}

function solvedOutcome({ error, conflictsWith }: MateOutcome, solved: Constraint[]): Outcome {
  if (!conflictsWith) return { status: 'ok', error };
  const ids = conflictsWith.map((mate) => solved[mate].id);
  const cause =
    ids.length > 0 ? `cannot hold together with ${ids.join(', ')}` : 'cannot hold while its components are fixed';
  return {
    status: 'conflict',
    error,
    conflictsWith: ids,
    reason: `${cause}; it misses by ${Number(error.toPrecision(3))} mm`,
  };
}

/** Constraints with an open reference take no part, so what hangs on them stays where it is. */
export async function solveAssembly(assembly: Assembly, solver: Solver = solve): Promise<Solved> {
  const mates = new Map<Constraint, Mate>();
  for (const constraint of assembly.constraints) {
    const mate = mateOf(assembly, constraint);
    if (mate) mates.set(constraint, mate);
  }
  const solution = await solver({ bodies: bodiesOf(assembly), mates: [...mates.values()] });

  const solved = [...mates.keys()];
  const ofSolved = new Map(solved.map((constraint, mate) => [constraint, solvedOutcome(solution.mates[mate], solved)]));
  const outcomes = assembly.constraints.map(
    (constraint) => ofSolved.get(constraint) ?? unsolvedOutcome(assembly, constraint),
  );
  const components = assembly.components.map((component, body) => ({ ...component, matrix: solution.matrices[body] }));
  const constraints = assembly.constraints.map((constraint, index) => {
    const datums = outcomes[index].status === 'ok' && placedDatums({ ...assembly, components }, constraint);
    return datums ? { ...constraint, rule: settled(constraint.rule, ...datums) } : constraint;
  });
  const { degreesOfFreedom, freedom } = solution;
  return { assembly: { ...assembly, components, constraints }, outcomes, degreesOfFreedom, freedom };
}
