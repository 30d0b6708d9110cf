/** A solved assembly as JSON for scripts, and as text for people. */

import { column, isReflection, type Mat4, rotationAngle } from '../base/transform';
import { counted, degrees, pointText } from '../base/wording';
import { formatJson } from '../files/json';
import { entitiesOf } from '../model/brep/topology';
import { SAME_ANGLE } from './datum';
import { effectLines, isProblem } from './effect-lines';
import type { Effects } from './effects';
import type { Fixing } from './file/document';
import { idsOf } from './parts';
import { componentOf, referenceLabel, type Solved } from './solving';
import { targetLabel } from './targets';
import { type Assembly, type Component, ENDS, type Outcome, type Reference, type Target } from './types';
import { degreesOfFreedomText, freedomText, ruleText } from './wording';

const INDENTED_LEVELS = 3;

function targetJson(component: Component, target: Target): object {
  const { brep } = component.part;
  const stepIds = target.indices.map((index) => entitiesOf(brep, target.kind)[index].stepId);
  const { kind, indices } = target;
  return {
    kind,
    stepId: stepIds[0],
    stepIds,
    name: idsOf(component)[kind][indices[0]],
    label: targetLabel(brep, target),
  };
}

function referenceJson(assembly: Assembly, reference: Reference): object {
  const component = componentOf(assembly, reference.component);
  const common = {
    component: component.id,
    status: reference.status,
    reason: reference.reason,
    was: reference.was?.label,
  };
  if (reference.status === 'ok') return { ...common, ...targetJson(component, reference.target) };
  return { ...common, candidates: reference.candidates.map((target) => targetJson(component, target)) };
}

/** `constraints` has an entry for each entry of the input's list, so those that only fix a component are put back. */
export function resultJson(
  { assembly, outcomes, freedom, degreesOfFreedom }: Solved,
  fixings: readonly Fixing[],
  warnings: readonly string[],
  effects?: Effects,
): string {
  const constraints: object[] = assembly.constraints.map(({ id, rule, a, b, inferred }, index) => ({
    id,
    ...rule,
    inferred,
    ...outcomes[index],
    a: referenceJson(assembly, a),
    b: referenceJson(assembly, b),
  }));
  for (const { position, component } of fixings)
    constraints.splice(position, 0, { type: 'fixed', status: 'ok', component });
  const components = assembly.components.map(({ id, part, fixed, matrix, within }, index) => {
    const { slides, turns } = freedom[index];
    return { id, file: part.source.name, fixed, within, matrix, degreesOfFreedom: slides + turns, slides, turns };
  });
  return `${formatJson({ format: 'namesake-assembly-result', version: 1, degreesOfFreedom, components, constraints, ...effects, warnings }, INDENTED_LEVELS)}\n`;
}

function table(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  return rows.map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at])).join('  ')}`.trimEnd());
}

function candidateLines(assembly: Assembly, id: string, end: string, reference: Reference): string[] {
  if (reference.status === 'ok') return [];
  const { brep } = componentOf(assembly, reference.component).part;
  const [best] = reference.candidates;
  const record = best && entitiesOf(brep, best.kind)[best.indices[0]].stepId;
  const choices = best
    ? `Candidates: ${reference.candidates.map((target) => targetLabel(brep, target)).join('; ')}. `
    : '';
  return [
    `      ${choices}Re-point it with --point ${id}.${end}=${best && reference.status === 'review' ? (record ?? 'best') : 'RECORD'}`,
  ];
}

function turnText(matrix: Mat4): string {
  if (isReflection(matrix)) return ', mirrored';
  return rotationAngle(matrix) > SAME_ANGLE ? `, turned ${degrees(rotationAngle(matrix))}` : '';
}

function effectsText({ components, constraints }: Assembly, outcomes: Outcome[], effects: Effects): string[] {
  const lines = effectLines(effects, components);
  const failed = constraints.filter((_, index) => outcomes[index].status !== 'ok').map(({ id }) => id);
  const sentences = [
    ...lines.filter((line) => !isProblem(line)).map(({ text }) => text),
    ...(effects.moves.length === 0 ? ['Nothing moved'] : []),
    failed.length > 0 ? `${counted(failed.length, 'constraint')} failed: ${failed.join(', ')}` : 'No constraint failed',
    ...(lines.some(isProblem) ? lines.filter(isProblem).map(({ text }) => text) : ['No new interference or gap']),
  ];
  return ['After replacing:', ...sentences.map((sentence) => `  ${sentence}.`)];
}

export function summaryText({ assembly, outcomes, freedom, degreesOfFreedom }: Solved, effects?: Effects): string {
  const { name, components, constraints } = assembly;
  const placements = components.map(({ id, part, fixed, matrix }, index) => [
    id,
    part.source.name,
    freedomText(fixed, freedom[index]),
    `at ${pointText(column(matrix, 3))}${turnText(matrix)}`,
  ]);
  const endText = (reference: Reference): string => `${reference.component}: ${referenceLabel(assembly, reference)}`;
  const rows = table(
    constraints.map(({ id, rule, a, b, inferred }, index) => [
      id,
      outcomes[index].status,
      ruleText(rule),
      endText(a),
      endText(b),
      inferred ? 'inferred' : '',
    ]),
  );
  const details = constraints.flatMap((constraint, index) => {
    const { reason } = outcomes[index];
    const choices = ENDS.flatMap((end) => candidateLines(assembly, constraint.id, end, constraint[end]));
    return [rows[index], ...(reason ? [`      ${reason}.`] : []), ...choices];
  });
  const inferred = constraints.filter((constraint) => constraint.inferred).length;
  const counts = [
    counted(components.length, 'component'),
    `${counted(constraints.length, 'constraint')}${inferred > 0 ? ` (${inferred} inferred)` : ''}`,
    degreesOfFreedomText(degreesOfFreedom),
  ];
  return [
    [`${name}: ${counts.join(', ')}`],
    table(placements),
    details,
    effects ? effectsText(assembly, outcomes, effects) : [],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
