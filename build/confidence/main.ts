/**
 * Fits the matcher's weights, or reports how true its confidence is.
 *
 *     npm run fit -- FOLDER...             writes kernel/compare/matching/check/weights.json
 *     npm run fit -- --report FOLDER...    accuracy and calibration on the parts that take no part in fitting
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError } from '../../kernel/base/errors';
import { WEIGHTS } from '../../kernel/compare/matching/check/weights';
import { ROOT } from '../bundle-node';
import { runScript } from '../script';
import { fitWeights } from './fit';
import { crossed, isHeldOut, readSamples, type Sample } from './pairs';
import { reportOn } from './report';

/** The weights hardly move after this many rounds, when they start from the last ones. */
const ROUNDS = 2;

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { report: { type: 'boolean', default: false } },
  });
  const samples: Sample[] = [];
  for (const folder of positionals)
    samples.push(...(await readSamples(folder, (name) => isHeldOut(name) === values.report)));
  if (samples.length === 0) throw new InputError('Give folders of revision pairs, each pair with its truth.json.');
  if (values.report) return console.log(reportOn(samples));
  fitWeights([...samples, ...crossed(samples)], ROUNDS);
  writeFileSync(join(ROOT, 'kernel/compare/matching/check/weights.json'), `${JSON.stringify(WEIGHTS, null, 2)}\n`);
});
