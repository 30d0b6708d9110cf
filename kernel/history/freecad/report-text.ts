import type { ImportReport } from './types';

export function importSummary({ body, features }: ImportReport): string {
  if (body === null) return 'The document has no history, so its solids came in as geometry.';
  const parametric = features.filter(({ as }) => as === 'parametric').length;
  return `${body}: ${parametric} parametric, ${features.length - parametric} as geometry, verified against the stored solids.`;
}

/** A row for each feature, with its notes beneath it. */
export function importText(report: ImportReport): string {
  const width = Math.max(...report.features.map(({ name }) => name.length));
  const rows = report.features.flatMap(({ name, as, reason, notes }) => [
    `${name.padEnd(width)}  ${as}${reason === null ? '' : `: ${reason}`}`,
    ...notes.map((note) => `  ${note}`),
  ]);
  return [...rows, '', importSummary(report)].join('\n');
}
