import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type Configuration } from 'electron-builder';
import type { Runtime } from '../../kernel/cli/launch/runtime';
import manifest from '../../package.json';
import { ROOT } from '../bundle-node';
import { builderConfig } from './config';

/** A deb must name a home page. This reserved name stands in until package.json has one. */
const NO_HOMEPAGE = 'https://namesake.invalid';

/** The app as a package of its own, with no dependencies and no bin. */
async function stage(folder: string): Promise<void> {
  const { name, productName, version, description, main, homepage = NO_HOMEPAGE } = manifest as Record<string, unknown>;
  const staged = { name, productName, version, description, main, homepage, author: builderConfig.copyright };
  await writeFile(join(folder, 'package.json'), JSON.stringify(staged));
  // Bytecode fits only the Node that built it.
  const filter = (path: string): boolean => !/(cli\.cjs|\.bytecode)$/.test(path);
  for (const part of ['dist', 'samples']) await cp(join(ROOT, part), join(folder, part), { recursive: true, filter });
}

/** The runtime's stand-in for an app must not be shipped beside ours. */
const removeDefaultApp: Configuration['afterExtract'] = async ({ appOutDir, packager }) => {
  for (const name of ['app', 'default_app.asar'])
    await rm(join(packager.getResourcesDir(appOutDir), name), { recursive: true, force: true });
};

/** Electron 25 lacks one of the fuses, and its package exists to be driven by tests, which needs the inspector. */
const TEST_RUNTIME_FUSES = { grantFileProtocolExtraPrivileges: undefined, enableNodeCliInspectArguments: true };

/** Packages the built app for this platform. The test runtime never gets an installer: it is not for release. */
export async function packageApp(runtime: Runtime, output: string, { installers = true } = {}): Promise<void> {
  const projectDir = await mkdtemp(join(tmpdir(), 'namesake-package-'));
  try {
    await stage(projectDir);
    await build({
      projectDir,
      dir: !installers || runtime.kind === 'test',
      config: {
        ...builderConfig,
        electronFuses: { ...builderConfig.electronFuses, ...(runtime.kind === 'test' && TEST_RUNTIME_FUSES) },
        directories: { output },
        electronDist: runtime.folder,
        electronVersion: runtime.version,
        afterExtract: removeDefaultApp,
      },
    });
  } finally {
    await rm(projectDir, { recursive: true, force: true });
  }
}
