import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium';

const PORT = Number(process.env.EDDYSCOPE_TEST_PORT ?? 4719);

export default defineConfig({
  testDir: 'test/browser',
  // Software rendering takes every core there is.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://localhost:${PORT}/`,
    viewport: { width: 1440, height: 900 },
    // Storing the whole app for each test would only slow them. offline.spec.ts allows it.
    serviceWorkers: 'block',
    launchOptions: launchOptions(),
  },
  webServer: { command: `node dist/cli/eddyscope.mjs --port ${PORT}`, port: PORT },
});
