/** Writes the sample with PMI: `npx tsx build/pmi-sample.ts`. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withTitle } from '../kernel/history/macro/title';
import { plate, REVISED, withDesignPmi, withSupplierPmi } from '../kernel/step/attachments/testing/plate';
import { ROOT } from './bundle-node';
import { runScript } from './script';

runScript(async () => {
  const folder = join(ROOT, 'samples', 'plate-pmi');
  const sides = { before: withDesignPmi(await plate()), after: withSupplierPmi(await plate(REVISED)) };
  mkdirSync(folder, { recursive: true });
  for (const [side, pmi] of Object.entries(sides))
    writeFileSync(join(folder, `${side}.step`), withTitle(Buffer.from(pmi.finish(), 'latin1'), 'Bearing plate'));
});
