import { afterAll, afterEach, vi } from 'vitest';

// Files share their process, in an order that varies, so each must leave it as it was found.
afterEach(() => void vi.useRealTimers());
afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});
