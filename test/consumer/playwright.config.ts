import { defineConfig } from '@playwright/test';

/** A user's suite, some of which is meant to fail. test/browser/fixture.spec.ts runs it. */
export default defineConfig({
  fullyParallel: true,
  workers: 1,
  outputDir: process.env.OUTPUT,
  use: { baseURL: process.env.BASE_URL, launchOptions: JSON.parse(process.env.LAUNCH ?? '{}') },
});
