import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/firefox/*.test.ts'],
    testTimeout: 600_000,
    expect: { poll: { timeout: 60_000, interval: 250 } },
  },
});
