import { copyFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { bundleForNode, DIST, ROOT } from './bundle-node';

async function bundlePage(): Promise<string[]> {
  const vite = await import('vite');
  const modules: string[] = [];
  await vite.build({
    configFile: join(ROOT, 'vite.config.mts'),
    logLevel: 'warn',
    plugins: [{ name: 'list-modules', moduleParsed: ({ id }) => void modules.push(id) }],
  });
  return modules.filter(isAbsolute);
}

/** The main process, the preload script and the page. Returns their modules. */
export async function bundleWorkbench(): Promise<string[]> {
  copyFileSync(join(ROOT, 'build/packaging/icon.png'), join(DIST, 'icon.png'));
  const programs = bundleForNode({ main: 'electron/main.ts', preload: 'electron/preload.ts' });
  return (await Promise.all([programs, bundlePage()])).flat();
}
