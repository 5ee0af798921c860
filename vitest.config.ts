import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/unit/**/*.test.ts'],
    // By default one core is left idle, which on a two-core machine is half of it.
    maxWorkers: availableParallelism(),
    // Loading the core anew for each file would take a third of the whole run.
    isolate: false,
    setupFiles: ['test/support/seed.ts', 'test/support/restore.ts'],
    // Generous, so that a slow machine cannot fail a test: speed is the benchmarks' business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
