import { chmodSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { installKernel } from './kernel-glue';

export const ROOT: string = join(__dirname, '..');
export const DIST: string = join(ROOT, 'dist');

/** Writes `dist/<name>.cjs` for each entry point, fit for the oldest Electron that we run on. Returns its modules. */
export async function bundleForNode(entryPoints: Record<string, string>): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: DIST,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: 'node18',
    format: 'cjs',
    external: ['electron'],
    metafile: true,
    logLevel: 'warning',
  });
  return Object.keys(metafile.inputs).map((input) => resolve(ROOT, input));
}

/** The bin, the worker and the kernel: everything that needs no Electron. Returns their modules. */
export async function bundleNodePrograms(): Promise<string[]> {
  installKernel(join(DIST, 'kernel'));
  const modules = await bundleForNode({ cli: 'kernel/cli/main.ts', worker: 'kernel/worker/main.ts' });
  chmodSync(join(DIST, 'cli.cjs'), 0o755);
  return [...modules, require.resolve('opencascade.js/package.json')];
}
