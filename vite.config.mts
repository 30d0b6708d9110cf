import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  base: './',
  logLevel: 'warn',
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The Chromium of the oldest Electron that the tests run on.
    target: 'chrome114',
    modulePreload: false,
    // The bundle is read from disk, so its size costs no download.
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    rolldownOptions: {
      checks: { moduleLevelDirective: false, pluginTimings: false },
      // A module that needs Node would build with a warning, and then leave the window blank.
      onLog(level, log, print) {
        if (log.message.includes('externalized for browser')) throw new Error(log.message);
        print(level, log);
      },
    },
  },
});
