import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';
import { installKernel } from './kernel-glue';

export const ROOT: string = join(__dirname, '..');
export const DIST: string = join(ROOT, 'dist');

/** Fit for the oldest Electron that we run on. */
const FOR_NODE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node18',
  format: 'cjs',
  external: ['electron'],
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

const modulesOf = ({ inputs }: Metafile): string[] => Object.keys(inputs).map((input) => resolve(ROOT, input));

/** Writes `dist/<name>.cjs` for each entry point. Returns their modules. */
export async function bundleForNode(entryPoints: Record<string, string>): Promise<string[]> {
  const { metafile } = await build({ ...FOR_NODE, entryPoints, outdir: DIST, outExtension: { '.js': '.cjs' } });
  return modulesOf(metafile);
}

/** The command line and the worker as one function, which `code-loader.ts` calls. Returns its file's name and modules. */
async function bundleProgram(): Promise<{ name: string; modules: string[] }> {
  const contents = "if (ENTRY === 'cli') require('./kernel/cli/main'); else require('./kernel/worker/main');";
  const { outputFiles, metafile } = await build({
    ...FOR_NODE,
    stdin: { contents, resolveDir: ROOT },
    banner: { js: '(function (ENTRY, require, __dirname, __filename) {' },
    footer: { js: '})' },
    // A script that is compiled by hand has no `import()`.
    supported: { 'dynamic-import': false },
    write: false,
  });
  // One byte a character halves the source in memory. Only comments and regular expressions are left to escape.
  const code = outputFiles[0].text.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const name = `namesake-${createHash('sha256').update(code).digest('hex').slice(0, 12)}`;
  const folder = join(DIST, 'code');
  mkdirSync(folder, { recursive: true });
  for (const file of readdirSync(folder)) if (!file.startsWith(name)) rmSync(join(folder, file), { force: true });
  writeFileSync(join(folder, `${name}.js`), code);
  return { name, modules: modulesOf(metafile) };
}

/** The bin, the worker and the kernel: everything that needs no Electron. Returns their modules. */
export async function bundleNodePrograms(): Promise<string[]> {
  installKernel(join(DIST, 'kernel'));
  copyFileSync(join(ROOT, 'kernel/output/export/freecad/Namesake.FCMacro'), join(DIST, 'kernel', 'Namesake.FCMacro'));
  const { name, modules } = await bundleProgram();
  for (const entry of ['cli', 'worker']) {
    await build({
      ...FOR_NODE,
      entryPoints: ['build/code-loader.ts'],
      outfile: join(DIST, `${entry}.cjs`),
      define: { BUNDLE_NAME: JSON.stringify(name), ENTRY: JSON.stringify(entry) },
      banner: { js: entry === 'cli' ? '#!/usr/bin/env node' : '' },
    });
  }
  chmodSync(join(DIST, 'cli.cjs'), 0o755);
  return [...modules, require.resolve('opencascade.js/package.json')];
}

/** Compares a sample and keeps the bytecode of all that ran. Without it the program only starts more slowly. */
export function writeBytecode(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'namesake-build-'));
  const files = ['before', 'after'].map((side) => join(ROOT, 'samples/bracket', `${side}.step`));
  const outputs = ['session', 'json'].flatMap((kind) => [`--${kind}`, join(scratch, kind)]);
  spawnSync(process.execPath, [join(DIST, 'cli.cjs'), 'compare', ...files, ...outputs], {
    env: { ...process.env, NAMESAKE_WRITE_BYTECODE: '1' },
  });
  rmSync(scratch, { recursive: true, force: true });
}
