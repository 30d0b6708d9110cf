/**
 * npm's `prepare` step: builds the product. It is plain JavaScript because the build tools may not be there yet.
 *
 * For `npm install -g <git URL>`, npm means to install a temporary clone's tools before it packs the clone, but passes
 * `-g` on. So it installs no tools, and puts a link to the clone where the package is about to be unpacked.
 */
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { env } = process;
const npm = (...words) =>
  execFileSync(process.execPath, [env.npm_execpath, ...words], {
    // `npm pack` prints the archive's name on stdout, and scripts read it there.
    stdio: ['ignore', 2, 2],
    env: { ...env, npm_config_global: 'false', npm_config_location: 'project' },
  });

function undoLinkToClone() {
  const modules = join(env.npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const installed = join(modules, env.npm_package_name);
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync('.')) return;
  unlinkSync(installed);
  mkdirSync(installed);
  // The link displaced the package's own dependencies too.
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(file, join(installed, file));
  npm('ci', '--omit=dev', '--include=prod', '--ignore-scripts', '--prefix', installed);
}

if (!existsSync('node_modules/tsx')) npm('ci', '--include=dev', '--ignore-scripts', '--prefix', '.');
npm('run', '--silent', 'build');
if (env._PACOTE_NO_PREPARE_ && env.npm_config_global_prefix) undoLinkToClone();
