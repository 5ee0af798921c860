import { describe, expect, it } from 'vitest';
import { loadKernel } from '../../../src/core/signal/kernel';
import reference from '../../fixtures/reference/kernel.json';
import { expectClose, PRECISIONS } from './kernel-support';

const kernel = await loadKernel();
const { points } = reference;

describe.each(PRECISIONS)('the $name kernel', ({ Values, tolerance }) => {
  const rows = (first: number, count: number) =>
    new Values(reference.signals.slice(first * points, (first + count) * points));

  it.each(reference.welch)('matches scipy.signal.welch at width $width', (expected) => {
    const window = Float64Array.from(expected.window);
    const power = kernel.welchPower(
      new Values(reference.signals),
      points,
      window,
      expected.overlap,
    );
    expect(power).toBeInstanceOf(Values);
    expectClose(power, expected.power, tolerance);
  });

  it.each(reference.transforms)('matches numpy.fft.rfft of $frames frames', (expected) => {
    const { real, imaginary } = kernel.forward(rows(0, expected.frames), points);
    expectClose(real, expected.real, tolerance);
    expectClose(imaginary, expected.imaginary, tolerance);
  });

  it.each(reference.transforms)('matches numpy.fft.irfft to $frames frames', (expected) => {
    const bins = expected.real.length / points;
    const spectrum = { real: rows(0, bins), imaginary: rows(bins, bins) };
    expectClose(kernel.inverse(spectrum, points, 0, expected.frames), expected.inverse, tolerance);
  });
});
