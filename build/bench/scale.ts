import { basename } from 'node:path';
import {
  type Cost,
  costOfCompare,
  filesOf,
  medianCost,
  printTable,
  type Settings,
  standardPair,
  type Verdict,
} from './measure';

/** How time and memory may grow with ten times the faces. */
export const MOST_GROWTH = 12;

/** `compare --session` on 1,000 and on 10,000 faces, and another build on the same if one is given. */
export async function benchScale(settings: Settings): Promise<Verdict[]> {
  const { runs, scratch, baseline } = settings;
  const results = (['small', 'large'] as const).map((which) => {
    const folder = standardPair(settings, which);
    const rounds = Array.from({ length: runs }, () => ({
      ours: costOfCompare(filesOf(folder), scratch),
      other: baseline ? [costOfCompare(filesOf(folder), scratch, baseline)] : [],
    }));
    const other: Cost | undefined = baseline ? medianCost(rounds.flatMap((round) => round.other)) : undefined;
    return { name: basename(folder), ours: medianCost(rounds.map((round) => round.ours)), other };
  });
  printTable(
    '`namesake compare --session` on large parts',
    results.map(({ name, ours, other }) => ({
      Pair: name,
      Seconds: ours.wallMs / 1000,
      'CPU s': ours.cpuMs / 1000,
      'Peak MB': ours.peakMb,
      ...(other && { 'Baseline s': other.wallMs / 1000, 'Baseline MB': other.peakMb }),
    })),
  );
  const [{ ours: small }, { ours: large, other }] = results;
  return [
    ...(other
      ? [{ work: 'panel-10k against the baseline', value: large.wallMs / other.wallMs, unit: '×', most: 1 }]
      : []),
    { work: 'Peak memory, panel-10k', value: large.peakMb, unit: 'MB', most: 3000 },
    { work: 'Time, panel-10k against panel-1k', value: large.wallMs / small.wallMs, unit: '×', most: MOST_GROWTH },
    { work: 'Memory, panel-10k against panel-1k', value: large.peakMb / small.peakMb, unit: '×', most: MOST_GROWTH },
  ];
}
