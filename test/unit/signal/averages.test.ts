import { describe, expect, it } from 'vitest';
import { bandAverages, effectiveAverages } from '../../../src/core/signal/averages';

describe('effective averages', () => {
  it('are the segments themselves where those do not overlap', () => {
    expect(effectiveAverages({ window: 'hann', width: 64, overlap: 0, count: 9 })).toBeCloseTo(9);
  });

  // Half-overlapping segments have a correlation of 1/6 under Hann's window, and 1/2 under none.
  it.each([
    ['hann', 256, 1 / 6],
    ['hann', 3_000_000, 1 / 6],
    ['none', 256, 1 / 2],
  ] as const)("follow Welch's formula for %s at a width of %i", (window, width, correlation) => {
    const averages = effectiveAverages({ window, width, overlap: width / 2, count: 7 });
    expect(averages).toBeCloseTo(7 / (1 + 2 * (6 / 7) * correlation ** 2), 6);
  });

  it('grow with the bins of a band, but more slowly under a window', () => {
    const single = { width: 256, overlap: 0, count: 1 };
    expect(bandAverages({ ...single, window: 'none' })(10)).toBeCloseTo(10, 9);
    // Hann's bins have correlations of 2/3 with their neighbours and 1/6 with the next.
    const variance = 10 + 2 * 9 * (2 / 3) ** 2 + 2 * 8 * (1 / 6) ** 2;
    expect(bandAverages({ ...single, window: 'hann' })(10)).toBeCloseTo(100 / variance, 9);
  });
});
