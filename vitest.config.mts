import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{kernel,electron,renderer,build}/**/*.test.ts'],
    globalSetup: 'build/vitest-setup.ts',
    // Files share a process, so the kernel starts once per core and not once per file.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
