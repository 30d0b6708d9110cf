import { copyFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundleForNode, DIST, ROOT } from './bundle-node';

async function bundlePage(): Promise<string[]> {
  const vite = await import('vite');
  const sources: string[] = [];
  await vite.build({
    configFile: join(ROOT, 'vite.config.mts'),
    logLevel: 'warn',
    plugins: [
      {
        name: 'list-sources',
        generateBundle(_options, outputs) {
          for (const output of Object.values(outputs))
            sources.push(...(output.type === 'chunk' ? output.moduleIds : output.originalFileNames));
        },
      },
    ],
  });
  // Assets are named from the page's folder, and the bundler's own modules begin with a null.
  return sources.filter((path) => !path.startsWith('\0')).map((path) => resolve(ROOT, 'renderer', path));
}

/** The main process, the preload script, the host of a worker and the page. Returns their modules. */
export async function bundleWorkbench(): Promise<string[]> {
  copyFileSync(join(ROOT, 'build/packaging/icon.png'), join(DIST, 'icon.png'));
  const programs = bundleForNode({
    main: 'electron/main.ts',
    preload: 'electron/preload.ts',
    'job-host': 'electron/jobs/host.ts',
  });
  return (await Promise.all([programs, bundlePage()])).flat();
}
