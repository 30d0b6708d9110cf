import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { type App, type LaunchOptions, launchApp, ROOT } from './app';
import { pairFiles } from './review';

export { type App, launchApp, ROOT, scratchFolder } from './app';
export { expect };

/** `launch` starts the app, and ends it after the test, which fails if the page reported an error. */
export const test = base.extend<{ launch: (options?: LaunchOptions) => Promise<App> }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  launch: async ({}, use, info) => {
    const apps: App[] = [];
    await use(async (options) => {
      const app = await launchApp(options);
      apps.push(app);
      return app;
    });
    const last = apps.at(-1);
    if (info.status !== 'passed' && last && !last.page.isClosed())
      await last.page.screenshot({ path: info.outputPath('failure.png'), timeout: 20_000 }).catch(() => {});
    await Promise.all(apps.map((app) => app.kill()));
    expect(apps.flatMap((app) => app.errors)).toEqual([]);
  },
});

/** The before and after files of a sample. */
export const sampleFiles = (name: string): string[] => pairFiles(join(ROOT, 'samples', name));
