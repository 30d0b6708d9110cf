import { stringify } from 'csv-stringify/sync';
import type { MatchReport, ReportedEntity } from './json';

const COLUMNS = [
  'match',
  'kind',
  'relation',
  'status',
  'confidence',
  'before_step_id',
  'before_name',
  'before_id',
  'after_step_id',
  'after_name',
  'after_id',
  'reasons',
  'decision',
  'decision_time',
  'note',
];

/** A spreadsheet would run the first kind of cell as a formula, and turn the second into a number or a date. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const NUMERIC = /^[\s.,:/-]*\d[\d\s.,:/-]*(e[+-]?\d+|%)?$/i;

/** A spreadsheet that expects semicolons ignores our quotes, and starts a new cell inside a text. */
const FORMULA_WITHIN = /[;\t\r\n](?="?([=@]|[+-]\S))/g;

function asText(text: string): string {
  return (FORMULA.test(text) || NUMERIC.test(text) ? "'" : '') + text.replace(FORMULA_WITHIN, "$&'");
}

function entityCells(entities: ReportedEntity[]): (string | number | null)[][] {
  if (entities.length === 0) return [[null, null, null]];
  return entities.map(({ stepId, name, id }) => [stepId, asText(name), asText(id)]);
}

/** One row for each pair of counterparts, so that either side can be looked up; the rows of a match share its number. */
export function reportCsv(report: MatchReport): string {
  const rows = report.matches.flatMap(({ kind, relation, status, confidence, reasons, decision, ...sides }, index) => {
    const remarks = [asText(reasons.join('; ')), decision?.action, decision?.time, asText(decision?.note ?? '')];
    return entityCells(sides.before).flatMap((before) =>
      entityCells(sides.after).map((after) => [
        ...[index + 1, kind, relation, status, confidence],
        ...before,
        ...after,
        ...remarks,
      ]),
    );
  });
  // The byte-order mark makes Excel read UTF-8.
  const table = stringify([COLUMNS, ...rows], { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
  return `\uFEFF${table}`;
}
