import { largestOf } from '../geometry-command/verification';
import type { ExchangeReport, FeatureReport } from './types';
import { attemptText, deviationText, formText, geometryText, outcomeText, REASON_LABELS } from './wording';

function cellsOf({ name, travelled, reason, deviation, geometry }: FeatureReport): string[] {
  return [
    name,
    formText(travelled),
    reason ? REASON_LABELS[reason] : '',
    deviation ? deviationText(largestOf(deviation)) : '',
    geometry ? geometryText(geometry) : '',
  ];
}

/** A table with a row for each feature, and beneath a row what was rolled back. */
export function reportText(report: ExchangeReport): string {
  const rows = [['Feature', 'Travelled as', 'Why', 'Deviation', 'Geometry'], ...report.features.map(cellsOf)];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const [header, ...lines] = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
  const body = report.features.flatMap(({ attempts }, index) => [
    lines[index],
    ...attempts.map((attempt) => `  ${attemptText(attempt)}`),
  ]);
  return [header, ...body, '', outcomeText(report)].join('\n');
}
