import { join } from 'node:path';
import type { Configuration } from 'electron-builder';
import { SESSION_EXTENSION } from '../../kernel/output/session/file';

export const builderConfig: Configuration = {
  appId: 'cad.namesake.workbench',
  productName: 'Namesake',
  copyright: 'The Namesake authors',
  icon: join(__dirname, 'icon.png'),
  // Threads, wasm and files that the user opens cannot come from inside an archive, and the kernel must be replaceable.
  asarUnpack: ['dist/worker.cjs', 'dist/code/**', 'dist/kernel/**', 'dist/THIRD-PARTY-LICENSES.txt', 'samples/**'],
  // Everything is bundled. False tells electron-builder to look for no node_modules.
  beforeBuild: async () => false,
  electronLanguages: ['en-US', 'en'],
  publish: null,
  // Nobody can make the installed program run other code than the app, by a variable, a switch or a loose folder.
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
    grantFileProtocolExtraPrivileges: false,
    // Changing a fuse breaks the signature, without which macOS on Apple silicon starts no program.
    resetAdHocDarwinSignature: true,
  },
  fileAssociations: [
    {
      ext: SESSION_EXTENSION,
      name: 'Namesake session',
      description: 'Namesake session',
      mimeType: 'application/x-namesake-session',
      role: 'Editor',
    },
  ],
  linux: {
    target: ['AppImage', 'deb'],
    executableName: 'namesake-workbench',
    category: 'Graphics;Engineering',
    synopsis: 'Match CAD revisions and keep their IDs',
    maintainer: 'The Namesake authors',
  },
  win: { target: 'nsis' },
  // Windows registers file associations only for an installation for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: { target: 'dmg', category: 'public.app-category.graphics-design' },
};
