import { expect, test } from 'vitest';
import { DERIVATIVE_EDGE, differentiate } from '../../../src/core/signal/derivative';
import { expectClose, tabulate } from '../../support/calculate';

/** In dB from the exact derivative, at a share of the Nyquist frequency. */
function error(share: number) {
  const sine = new Float64Array(9).map((_, frame) => Math.sin(Math.PI * share * (frame - 4)));
  return 20 * Math.log10(differentiate(sine, 1, 1)[4] / (Math.PI * share));
}

test('is within 0.01 dB up to its stated edge, and reads low beyond', () => {
  const errors = tabulate(100, (n) => error((DERIVATIVE_EDGE * (n + 1)) / 100));
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.01);
  // At half the Nyquist frequency the stencil gives 2 (4/5 - 4/105) for π/2.
  expect(error(0.5)).toBeCloseTo(20 * Math.log10(64 / 21 / Math.PI), 9);
});

test.each([3, 4, 7, 12])('is exact for parabolas to the ends of %i frames', (frames) => {
  const times = tabulate(frames, (frame) => 0.5 * frame);
  const values = Float64Array.from(times.flatMap((t) => [3 * t * t - t, 5 - t * t]));
  expectClose(
    differentiate(values, 2, 0.5),
    times.flatMap((t) => [6 * t - 1, -2 * t]),
  );
});

test('two frames give their slope', () => {
  expectClose(differentiate(Float64Array.of(1, 4), 1, 0.5), [6, 6]);
});

test('a constant has no rate at all, since rounding would show as a level', () => {
  expectClose(differentiate(new Float64Array(12).fill(0.1), 1, 3e-4), Array(12).fill(0), 0);
});

test('a missing frame has no rate', () => {
  const values = new Float64Array(21).map((_, frame) => (frame === 10 ? NaN : frame));
  const expected = tabulate(21, (frame) => (Math.abs(frame - 10) <= 4 ? NaN : 1));
  expectClose(differentiate(values, 1, 1), expected);
});
