import { expect, test } from 'vitest';
import { frequencyWeight } from '../../../src/core/signal/weighting';
import { expectClose, tabulate } from '../../support/calculate';

// IEC 61672-1 gives these to 0.1 dB, at the exact base-ten third octaves from 10 Hz to 20 kHz.
const TABLE = {
  A: [
    -70.4, -63.4, -56.7, -50.5, -44.7, -39.4, -34.6, -30.2, -26.2, -22.5, -19.1, -16.1, -13.4,
    -10.9, -8.6, -6.6, -4.8, -3.2, -1.9, -0.8, 0, 0.6, 1, 1.2, 1.3, 1.2, 1, 0.5, -0.1, -1.1, -2.5,
    -4.3, -6.6, -9.3,
  ],
  C: [
    -14.3, -11.2, -8.5, -6.2, -4.4, -3, -2, -1.3, -0.8, -0.5, -0.3, -0.2, -0.1, 0, 0, 0, 0, 0, 0, 0,
    0, 0, -0.1, -0.2, -0.3, -0.5, -0.8, -1.3, -2, -3, -4.4, -6.2, -8.5, -11.2,
  ],
};

test.each(['A', 'C'] as const)('%s-weighting rounds to the table of IEC 61672-1', (curve) => {
  const gains = tabulate(34, (n) => 10 * Math.log10(frequencyWeight(curve, 10 ** (1 + n / 10))));
  expectClose(gains, TABLE[curve], 0.05);
  expect(frequencyWeight(curve, 0)).toBe(0);
});
