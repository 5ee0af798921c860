import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium';

const PORT = Number(process.env.EDDYSCOPE_TEST_PORT ?? 4719);

const LONG = /(journeys\/\w+|why|offline)\.spec\.ts$/;

/** A page lives for seconds on busy cores, too briefly for V8's background work to pay. */
const V8_FLAGS = [
  '--no-turbofan',
  '--invocation-count-for-maglev=4000',
  '--baseline-batch-compilation-threshold=16384',
  '--no-flush-bytecode',
  '--single-threaded-gc',
  '--no-memory-reducer',
  '--min-semi-space-size=16',
];

const THRIFTY_FLAGS = [
  // In software, smooth edges cost four samples for each pixel.
  '--webgl-antialiasing-mode=none',
  `--js-flags=${V8_FLAGS.join(' ')}`,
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
    // Small and still, since software draws every pixel of every frame.
    viewport: { width: 1280, height: 720 },
    reducedMotion: 'reduce',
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
