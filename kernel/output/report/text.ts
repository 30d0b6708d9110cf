/** The summary that `compare` prints. */

import { SIDES } from '../../base/pair';
import { counted, plural } from '../../base/wording';
import { frameOf } from '../../compare/changes/frames';
import type { BrepPair, Match, Matching } from '../../compare/matching/types';
import { brepsOf, type Comparison, openQuestions } from '../../compare/review/comparison';
import { entitiesOf } from '../../model/brep/topology';
import { ENTITY_KINDS } from '../../model/brep/types';
import { attachmentsText } from './attachments';
import { shownSummary } from './summary';
import { comparisonVerdict } from './verdict';
import { confidenceText, countRelations, entityText, RELATIONS, relationText } from './wording';

/** A terminal shows about this many; the reports hold the rest. */
const QUESTIONS_SHOWN = 12;
const ENTITIES_SHOWN = 3;

function countTable(matching: Matching): string[] {
  const counts = countRelations(matching);
  const row = (title: string, cells: (string | number)[]): string =>
    title.padEnd(8) + cells.map((cell, at) => String(cell).padStart(Math.max(RELATIONS[at].length, 5) + 2)).join('');
  const cellsOf = (values: Record<string, number>): number[] => RELATIONS.map((relation) => values[relation]);
  return [row('Matches', RELATIONS), ...ENTITY_KINDS.map((kind) => row(plural(kind), cellsOf(counts[kind])))];
}

function questionLines(models: BrepPair, matching: Matching, [match, ...alike]: Match[]): string[] {
  const sides = SIDES.filter((side) => match[side].length > 0).map((side) => {
    const shown = match[side].slice(0, ENTITIES_SHOWN).map((index) => {
      const { body } = entitiesOf(models[side], match.kind)[index];
      return entityText(models[side], match.kind, index, side === 'after' ? frameOf(matching, body) : undefined);
    });
    const more = match[side].length - shown.length;
    return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
  });
  const others = alike.length > 0 ? `, with ${alike.length} more` : '';
  return [
    `  ${match.kind} ${relationText(match)}, ${confidenceText(match)}${others}: ${sides.join(' → ')}`,
    ...(match.reasons.length > 0 ? [`    ${match.reasons.join('; ')}`] : []),
  ];
}

function changeLines(comparison: Comparison): string[] {
  return shownSummary(comparison).flatMap(({ text, change, outdated }) => [
    `  ${text}${outdated ? ' (written for a line that has changed since)' : ''}`,
    ...(change?.detail ? [`    ${change.detail}`] : []),
  ]);
}

export function reportText(comparison: Comparison): string {
  const { models, matching } = comparison;
  const verdict = comparisonVerdict(comparison);
  const breps = brepsOf(models);
  const changes = changeLines(comparison);
  const questions = openQuestions(matching);
  const unlisted = questions.length - QUESTIONS_SHOWN;
  const asked = [
    counted(questions.length, 'open question'),
    ...questions.slice(0, QUESTIONS_SHOWN).flatMap((question) => questionLines(breps, matching, question)),
    ...(unlisted > 0 ? [`  and ${unlisted} more`] : []),
    'Answer them in the workbench: run `namesake open` with the same two files.',
  ];
  const sections = [
    [`${models.before.source.name} → ${models.after.source.name}`],
    ...(verdict ? [[verdict.headline, ...verdict.details.map((detail) => `  ${detail}`)]] : []),
    countTable(matching),
    changes.length > 0 ? ['Changes', ...changes] : ['No face changed.'],
    attachmentsText(comparison),
    questions.length > 0 ? asked : ['No open questions.'],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
