import { cpSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { costOfCommand, printTable, type Settings, type Verdict } from './measure';

/** The smaller run is long enough for every worker's heap to reach its working size. */
const PAIR_COUNTS = [100, 200];
/** Collection timing alone moves the peak by about a tenth; a leak of each pair's data would add half. */
const FLAT = 1.25;

/** Peak memory of `batch` as the same pairs are repeated more often. */
export async function benchBatch({ data, pairs, scratch }: Settings): Promise<Verdict[]> {
  const generated = join(data, 'pairs/generated');
  const sources = pairs.length > 0 ? pairs : readdirSync(generated).map((name) => join(generated, name));
  const folders = sources.filter((path) => statSync(path).isDirectory());
  const costs = PAIR_COUNTS.map((count) => {
    const directory = join(scratch, `batch-${count}`);
    for (let i = 0; i < count; i++) {
      const [from, to] = [folders[i % folders.length], join(directory, `pair-${i}`)];
      // File by file, since a copied folder would be read-only if its source is.
      mkdirSync(to, { recursive: true });
      for (const name of readdirSync(from)) cpSync(join(from, name), join(to, name));
    }
    return costOfCommand(['batch', directory, '--out', join(directory, 'results')]);
  });
  printTable(
    `\`namesake batch\` on ${availableParallelism()} cores`,
    costs.map(({ wallMs, cpuMs, peakMb }, i) => ({
      Pairs: PAIR_COUNTS[i],
      'Wall ms': wallMs,
      'Cores busy': cpuMs / wallMs,
      'Peak MB': peakMb,
    })),
  );
  const work = `Memory of batch, ${PAIR_COUNTS[1]} pairs against ${PAIR_COUNTS[0]}`;
  return [{ work, value: costs[1].peakMb / costs[0].peakMb, unit: '×', most: FLAT }];
}
