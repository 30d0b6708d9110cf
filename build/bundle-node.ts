import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { installKernel } from './kernel-glue';

export const ROOT: string = join(__dirname, '..');
export const DIST: string = join(ROOT, 'dist');

/** The bin, the worker and the kernel: everything that needs no Electron. */
export async function bundleNodePrograms(): Promise<void> {
  installKernel(join(DIST, 'kernel'));
  await build({
    absWorkingDir: ROOT,
    entryPoints: { cli: 'kernel/cli/main.ts', worker: 'kernel/worker/main.ts' },
    outdir: DIST,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: 'node18',
    format: 'cjs',
    logLevel: 'warning',
  });
  chmodSync(join(DIST, 'cli.cjs'), 0o755);
}
