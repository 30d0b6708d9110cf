/** The summary that `compare` prints. */

import { SIDES } from '../../base/pair';
import { counted, plural } from '../../base/wording';
import { summariseChanges } from '../../compare/changes/summary';
import type { BrepPair, Match, Matching } from '../../compare/matching/types';
import { brepsOf, type Comparison, openQuestions } from '../../compare/review/comparison';
import { ENTITY_KINDS } from '../../model/brep/types';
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

function questionLines(models: BrepPair, [match, ...alike]: Match[]): string[] {
  const sides = SIDES.filter((side) => match[side].length > 0).map((side) => {
    const shown = match[side].slice(0, ENTITIES_SHOWN).map((index) => entityText(models[side], match.kind, index));
    const more = match[side].length - shown.length;
    return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
  });
  const others = alike.length > 0 ? `, with ${alike.length} more` : '';
  return [
    `  ${match.kind} ${relationText(match)}, ${confidenceText(match)}${others}: ${sides.join(' → ')}`,
    ...(match.reasons.length > 0 ? [`    ${match.reasons.join('; ')}`] : []),
  ];
}

export function reportText({ models, matching }: Comparison): string {
  const breps = brepsOf(models);
  const changes = summariseChanges(breps, matching).map((change) => `  ${change.text}`);
  const questions = openQuestions(matching);
  const unlisted = questions.length - QUESTIONS_SHOWN;
  const asked = [
    counted(questions.length, 'open question'),
    ...questions.slice(0, QUESTIONS_SHOWN).flatMap((question) => questionLines(breps, question)),
    ...(unlisted > 0 ? [`  and ${unlisted} more`] : []),
    'Answer them in the workbench: run `namesake open` with the same two files.',
  ];
  const sections = [
    [`${models.before.source.name} → ${models.after.source.name}`],
    countTable(matching),
    changes.length > 0 ? ['Changes', ...changes] : ['No face changed.'],
    questions.length > 0 ? asked : ['No open questions.'],
  ];
  return sections.map((lines) => lines.join('\n')).join('\n\n');
}
