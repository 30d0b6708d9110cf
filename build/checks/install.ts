/**
 * Installs the committed tree outside the checkout, from `npm pack` and from a git URL, and runs what was installed.
 * It needs Linux x64 and the npm registry, and takes a couple of minutes.
 */
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { ensureDisplay } from '../../e2e/harness/display';
import { ROOT } from '../bundle-node';
import { runScript } from '../script';
import { runWithBrokenMirror } from '../testing/mirror';

const npm = (cwd: string, ...words: string[]): string =>
  execFileSync('npm', [...words, '--loglevel=error', '--no-audit', '--no-fund'], { cwd, encoding: 'utf8' }).trim();

/** Ms. Only a hang takes this long. */
const START_TIMEOUT_MS = 300_000;

/** The list of recent files is written once the page has come up and been sent the review. */
async function checkWorkbenchStarts(bin: string, session: string, config: string): Promise<void> {
  await ensureDisplay();
  const env = { ...process.env, XDG_CONFIG_HOME: config };
  const app = spawn(bin, ['open', '--test-runtime', session], { env, stdio: 'inherit', timeout: START_TIMEOUT_MS });
  const ended = once(app, 'exit');
  const opened = (): boolean => existsSync(join(config, 'Namesake', 'recent'));
  while (!opened() && app.exitCode === null && !app.killed) await setTimeout(200);
  app.kill();
  await ended;
  assert(opened(), `${bin} did not open ${session}`);
}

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
  await checkWorkbenchStarts(bin, session, join(scratch, `${name}-config`));
  console.log(`Installed from ${name}: compare works; open says what it lacks, and starts on the test runtime.`);
}

runScript(async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-install-'));
  try {
    // npm announces the prepare script before it prints the archive's name.
    const archive = npm(ROOT, 'pack', '--pack-destination', scratch).replace(/^.*\n/s, '');
    await checkInstall(scratch, 'pack', join(scratch, archive));
    await checkInstall(scratch, 'git', `git+${pathToFileURL(ROOT)}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
