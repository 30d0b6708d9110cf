/** Builds everything into dist/. With --no-workbench, only the command line. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleWorkbench } from './bundle-app';
import { bundleNodePrograms, DIST, writeBytecode } from './bundle-node';
import { thirdPartyLicences } from './licences';
import { runScript } from './script';

runScript(async () => {
  const modules = await bundleNodePrograms();
  writeBytecode();
  if (!process.argv.includes('--no-workbench')) modules.push(...(await bundleWorkbench()));
  writeFileSync(join(DIST, 'THIRD-PARTY-LICENSES.txt'), thirdPartyLicences(modules));
});
