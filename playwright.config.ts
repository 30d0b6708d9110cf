import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  globalSetup: './e2e/harness/global-setup.ts',
  // One app already keeps two cores busy.
  workers: 1,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  // These only catch hangs; a busy machine that draws in software is slow.
  timeout: 480_000,
  expect: { timeout: 120_000 },
});
