/**
 * Installs the committed tree outside the checkout, from `npm pack` and from a git URL, and runs what was installed.
 * It needs the npm registry, and takes a couple of minutes.
 */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../bundle-node';
import { runScript } from '../script';
import { runWithBrokenMirror } from '../testing/mirror';

const npm = (cwd: string, ...words: string[]): string =>
  execFileSync('npm', [...words, '--loglevel=error', '--no-audit', '--no-fund'], { cwd, encoding: 'utf8' }).trim();

async function checkInstall(scratch: string, name: string, spec: string): Promise<void> {
  const prefix = join(scratch, name);
  npm(scratch, 'install', '--global', '--prefix', prefix, spec);
  const bin = join(prefix, 'bin', 'namesake');
  const installed = join(prefix, 'lib', 'node_modules', 'namesake-cad');
  for (const file of ['main.cjs', 'renderer/index.html', 'kernel/opencascade.wasm', 'THIRD-PARTY-LICENSES.txt'])
    assert(existsSync(join(installed, 'dist', file)), `${name}: dist/${file} is missing`);

  const pair = ['before', 'after'].map((side) => join(installed, 'samples', 'bracket', `${side}.step`));
  const [json, session] = ['json', 'namesake'].map((extension) => join(scratch, `${name}.${extension}`));
  // A session holds meshes, so this also starts the installed kernel.
  const compared = spawnSync(bin, ['compare', ...pair, '--json', json, '--session', session], { encoding: 'utf8' });
  assert.equal(compared.status, 0, `${name}: ${compared.stderr}`);
  assert(JSON.parse(readFileSync(json, 'utf8')).matches.length > 0, `${name}: no matches`);

  const opened = await runWithBrokenMirror(bin, ['open', session]);
  assert(opened.requests.length > 0, `${name}: open did not try to fetch Electron: ${opened.stderr}`);
  assert.match(opened.stderr, /could not be downloaded[\s\S]*--test-runtime/);
  console.log(`Installed from ${name}: compare works, and open says what it lacks.`);
}

runScript(async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-install-'));
  try {
    const archive = npm(ROOT, 'pack', '--pack-destination', scratch);
    await checkInstall(scratch, 'pack', join(scratch, archive));
    await checkInstall(scratch, 'git', `git+${pathToFileURL(ROOT)}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
