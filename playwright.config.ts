import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium';

const PORT = Number(process.env.EDDYSCOPE_TEST_PORT ?? 4719);

const LONG = /(journeys\/\w+|why|offline)\.spec\.ts$/;

const THRIFTY_FLAGS = [
  // In software, smooth edges cost four samples for each pixel.
  '--webgl-antialiasing-mode=none',
  // A page lives for seconds on busy cores, too briefly for V8's background work to pay.
  '--js-flags=--no-turbofan --single-threaded-gc --no-memory-reducer',
];

export default defineConfig({
  testDir: 'test/browser',
  // Software rendering is heavy, but much of a test's time goes on one thread that loads the page.
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://localhost:${PORT}/`,
    viewport: { width: 1440, height: 900 },
    // Storing the whole app for each test would only slow them. offline.spec.ts allows it.
    serviceWorkers: 'block',
    launchOptions: launchOptions(THRIFTY_FLAGS),
  },
  // The longest go first, so that neither worker ends long after the other.
  projects: [
    { name: 'long', testMatch: LONG },
    { name: 'short', testIgnore: LONG },
  ],
  webServer: { command: `node dist/cli/eddyscope.mjs --port ${PORT}`, port: PORT },
});
