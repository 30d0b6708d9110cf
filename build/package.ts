/** `npm run package -- [--dir] [--test-runtime] [--out FOLDER]` */
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { officialRuntime } from '../kernel/cli/launch/official';
import { describeRuntime } from '../kernel/cli/launch/runtime';
import { testRuntime } from '../kernel/cli/launch/test-runtime';
import { ROOT } from './bundle-node';
import { packageApp } from './packaging/package-app';
import { runScript } from './script';

runScript(async () => {
  const { values } = parseArgs({
    options: { dir: { type: 'boolean' }, 'test-runtime': { type: 'boolean' }, out: { type: 'string' } },
  });
  const runtime = await (values['test-runtime']
    ? testRuntime(console.log)
    : officialRuntime(console.log, 'npm run package -- --test-runtime'));
  const output = resolve(values.out ?? join(ROOT, 'release', runtime.kind === 'test' ? 'not-for-release' : ''));
  await packageApp(runtime, output, { installers: !values.dir });
  console.log(`Packaged with ${describeRuntime(runtime)} in ${output}.`);
});
