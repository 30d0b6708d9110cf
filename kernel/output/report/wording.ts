/** The words that the terminal's summary and the HTML report share. */

import type { Mat4 } from '../../base/transform';
import { entityLabel } from '../../compare/changes/labels';
import { isUnchanged, type Match, type Matching, type Relation } from '../../compare/matching/types';
import { probabilityText } from '../../compare/review/probability';
import { entitiesOf, perKind } from '../../model/brep/topology';
import type { Brep, EntityKind, PerKind } from '../../model/brep/types';

export const RELATIONS: Relation[] = ['same', 'modified', 'split', 'merged', 'regrouped', 'added', 'deleted'];

/** Matches by kind and relation. */
export function countRelations({ matches }: Matching): PerKind<Record<Relation, number>> {
  const counts = perKind(
    () => Object.fromEntries(RELATIONS.map((relation) => [relation, 0])) as Record<Relation, number>,
  );
  for (const { kind, relation } of matches) counts[kind][relation]++;
  return counts;
}

/** "Ø6 bore #17": what it is, and its record where it has one. */
export function entityText(brep: Brep, kind: EntityKind, index: number, frame?: Mat4): string {
  const { stepId } = entitiesOf(brep, kind)[index];
  return `${entityLabel(brep, { kind, index }, frame)}${stepId === null ? '' : ` #${stepId}`}`;
}

/** "split 1 → 2". */
export function relationText(match: Match): string {
  const { relation, before, after } = match;
  const grouped = before.length > 0 && after.length > 0 && before.length + after.length > 2;
  const word = isUnchanged(match) ? 'unchanged' : relation;
  return grouped ? `${word} ${before.length} → ${after.length}` : word;
}

export const confidenceText = ({ confidence }: Match): string => probabilityText(confidence);
