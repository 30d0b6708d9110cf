/**
 * Checks the deviation on folders of pairs. With `OCC_PYTHON` set, Open CASCADE confirms its distances.
 * Usage: main.ts FOLDER... [--every N] [--equal], where `--equal` says that nothing changed in any pair.
 */
import { parseArgs } from 'node:util';
import { ascending, sum } from '../../../kernel/base/collections';
import { InputError } from '../../../kernel/base/errors';
import { findPairs } from '../../../kernel/cli/batch-pairs';
import { verdictOf } from '../../../kernel/compare/deviation/verdict';
import { runScript } from '../../script';
import { checkPair, type PairFigures } from './pair';

/** Of the faces that deviate, and of the points that Open CASCADE is asked about, which has faults of its own. */
const MOST_OFF = 0.02;
/** mm. */
const EQUAL_WITHIN = 0.001;

function spread(values: number[]): string {
  const sorted = ascending(values);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return `${median.toFixed(2)} in the median, ${sorted[sorted.length - 1].toFixed(2)} at worst`;
}

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { every: { type: 'string', default: '1' }, equal: { type: 'boolean' } },
  });
  if (positionals.length === 0) throw new InputError('Give the folders that hold the pairs.');
  const pairs = (await Promise.all(positionals.map(findPairs)))
    .flat()
    .filter((_, at) => at % Number(values.every) === 0);
  const all: PairFigures[] = [];
  const faults: string[] = [];
  for (const { name, paths } of pairs) {
    const figures = await checkPair(paths(), process.env.OCC_PYTHON);
    const { deviation, isBeaten, faces, points, time } = figures;
    const verdict = verdictOf(deviation, EQUAL_WITHIN);
    const kernel = points ? `, ${points.off} of ${points.asked} points off` : '';
    console.log(
      `${name}: ${verdict.headline}; ${faces.beaten} of ${faces.deviating} faces beaten${kernel}; time ${time.withMap.toFixed(2)}`,
    );
    if (isBeaten) faults.push(`${name}: a random point deviates by more than the greatest deviation`);
    if (points?.isGreatestOff) faults.push(`${name}: Open CASCADE disagrees about the greatest deviation`);
    if (verdict.outcome === 'unknown' || (values.equal && !verdict.equal)) faults.push(`${name}: ${verdict.headline}`);
    all.push(figures);
  }
  const [beaten, deviating] = [sum(all, ({ faces }) => faces.beaten), sum(all, ({ faces }) => faces.deviating)];
  const [off, asked] = [sum(all, ({ points }) => points?.off ?? 0), sum(all, ({ points }) => points?.asked ?? 0)];
  console.log(`\n${all.length} pairs. A random point beat ${beaten} of ${deviating} deviating faces.`);
  console.log(`Open CASCADE disagreed on ${off} of ${asked} points.`);
  console.log(`Processor time over that of loading: ${spread(all.map(({ time }) => time.alone))}.`);
  console.log(`With the colour map: ${spread(all.map(({ time }) => time.withMap))}.`);
  console.log(`Seconds with the colour map: ${spread(all.map(({ time }) => time.seconds))}.`);
  if (beaten > MOST_OFF * deviating) faults.push('too many faces are beaten');
  if (off > MOST_OFF * asked) faults.push('too many points are off');
  if (faults.length > 0) throw new InputError(faults.join('\n'));
});
