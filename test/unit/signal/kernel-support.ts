import { expect } from 'vitest';
import type { Samples } from '../../../src/core/signal/kernel';
import { sum } from '../../support/numbers';

/** Tolerances are relative to the largest expected value. */
export const PRECISIONS = [
  { name: 'float32', Values: Float32Array, tolerance: 2e-6 },
  { name: 'float64', Values: Float64Array, tolerance: 1e-12 },
];

export function expectClose(actual: Samples, expected: ArrayLike<number>, tolerance: number) {
  expect(actual.length).toBe(expected.length);
  let largest = 0;
  let error = 0;
  for (let index = 0; index < actual.length; index++) {
    largest = Math.max(largest, Math.abs(expected[index]));
    error = Math.max(error, Math.abs(actual[index] - expected[index]));
  }
  expect(error).toBeLessThanOrEqual(tolerance * largest);
}

export function column(values: Samples, points: number, point: number): Samples {
  return values.filter((_, index) => index % points === point);
}

/** The DFT straight from its definition, for bins up to half the length. */
export function directDft(signal: Samples) {
  const { length } = signal;
  const real = new Float64Array(Math.floor(length / 2) + 1);
  const imaginary = new Float64Array(real.length);
  for (let bin = 0; bin < real.length; bin++) {
    for (let frame = 0; frame < length; frame++) {
      const angle = (-2 * Math.PI * ((bin * frame) % length)) / length;
      real[bin] += signal[frame] * Math.cos(angle);
      imaginary[bin] += signal[frame] * Math.sin(angle);
    }
  }
  return { real, imaginary };
}

/** Welch's power per bin straight from its definition. */
export function directWelch(signal: Samples, window: Float64Array, overlap: number) {
  const width = window.length;
  const sums = new Float64Array(Math.floor(width / 2) + 1);
  let segments = 0;
  for (let start = 0; start + width <= signal.length; start += width - overlap, segments++) {
    const segment = Float64Array.from(signal.subarray(start, start + width));
    const mean = sum(segment) / width;
    const { real, imaginary } = directDft(segment.map((value, j) => (value - mean) * window[j]));
    real.forEach((re, bin) => (sums[bin] += re ** 2 + imaginary[bin] ** 2));
  }
  const divisor = segments * width * sum(window.map((weight) => weight ** 2));
  return sums.map((total, bin) => ((bin === 0 || 2 * bin === width ? 1 : 2) * total) / divisor);
}
