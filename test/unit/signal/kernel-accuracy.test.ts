import { describe, expect, it } from 'vitest';
import { loadKernel, type Samples } from '../../../src/core/signal/kernel';
import { makeWindow } from '../../../src/core/signal/windows';
import { whiteNoise } from '../../support/random';
import { column, directWelch, expectClose, PRECISIONS } from './kernel-support';

const kernel = await loadKernel();

/** Smooth even, twice a prime, smooth odd and prime: each takes its own path. */
const WIDTHS = [64, 62, 45, 61];

const cosine = (cycles: number, frames: number, frame: number) =>
  Math.cos((2 * Math.PI * ((cycles * frame) % frames)) / frames);

describe.each(PRECISIONS)('the $name kernel', ({ Values, tolerance }) => {
  describe.each(WIDTHS)('at width %i', (width) => {
    const window = makeWindow('hann', width);

    it.each([
      { neighbour: '140 dB louder', spoil: (value: number) => value * 1e7 },
      { neighbour: 'NaN', spoil: () => NaN },
      { neighbour: 'infinite', spoil: () => Infinity },
    ])('leaves a point untouched when its neighbours are $neighbour', ({ spoil }) => {
      for (const points of [2, 3, 7]) {
        const resultsAtPoint1 = (signals: Samples) => {
          const first = signals.subarray(0, width * points);
          const spectrum = kernel.forward(first, points);
          const restored = kernel.inverse(spectrum, points, 0, width);
          const power = kernel.welchPower(signals, points, window, 20);
          return [spectrum.real, spectrum.imaginary, restored, power].map((values) =>
            column(values, points, 1),
          );
        };
        const clean = new Values(whiteNoise(10 * width * points, width));
        const spoilt = clean.map((value, index) => (index % points === 1 ? value : spoil(value)));
        expect(resultsAtPoint1(spoilt)).toEqual(resultsAtPoint1(clean));
      }
    });

    it('gives NaN in every bin of a point with one missing value', () => {
      const signal = new Values(whiteNoise(20 * width, 1));
      signal[5 * width] = NaN;
      expect(kernel.welchPower(signal, 1, window, 20).every(Number.isNaN)).toBe(true);
    });

    it('gives exactly zero power for a constant', () => {
      const signals = new Values(5 * 10 * width).fill(101325.1);
      expect(kernel.welchPower(signals, 5, window, 20).every((power) => power === 0)).toBe(true);
    });

    it('loses no precision to a large mean', () => {
      const signal = new Values(whiteNoise(4 * width, 2).map((value) => value + 101325));
      const fluctuation = signal.map((value) => value - 101325);
      const expected = directWelch(fluctuation, window, 0);
      expectClose(kernel.welchPower(signal, 1, window, 0), expected, tolerance);
    });
  });

  it('loses no precision over 200,000 averages', () => {
    const period = new Values(whiteNoise(16, 3));
    const signal = new Values(16 * 200_000).map((_, frame) => period[frame % 16]);
    const window = makeWindow('hann', 16);
    expectClose(kernel.welchPower(signal, 1, window, 0), directWelch(period, window, 0), tolerance);
  });

  it.each([2 ** 22, 1_000_003])('finds a tone in one segment of %i frames', (frames) => {
    const signal = new Values(frames).map((_, frame) => 5 + 2 * cosine(123_457, frames, frame));
    const expected = new Float64Array(Math.floor(frames / 2) + 1);
    expected[123_457] = 2;
    expectClose(kernel.welchPower(signal, 1, makeWindow('none', frames), 0), expected, tolerance);
    const restored = kernel.inverse(kernel.forward(signal, 1), 1, 0, frames);
    expectClose(restored, signal, 2 * tolerance);
  });

  it('keeps points apart when long records make the blocks narrow', () => {
    const [points, frames] = [21, 60_000];
    const signals = new Values(points * frames).map((_, index) =>
      cosine(1 + (index % points), frames, Math.floor(index / points)),
    );
    const spectrum = kernel.forward(signals, points);
    const expected = spectrum.real.map((_, index) =>
      Math.floor(index / points) === 1 + (index % points) ? frames / 2 : 0,
    );
    expectClose(spectrum.real, expected, tolerance);
    expectClose(kernel.inverse(spectrum, points, 0, frames), signals, tolerance);
  });
});

describe.each([
  { name: 'float32', Values: Float32Array, depth: 70 },
  { name: 'float64', Values: Float64Array, depth: 180 },
])('the $name kernel', ({ Values, depth }) => {
  it.each([1024, 1000, 1021])(`holds 0.01 dB at ${depth} dB below a tone, at width %i`, (width) => {
    const faint = 10 ** (-depth / 20);
    const signal = new Values(4 * width).map(
      (_, frame) => cosine(100, width, frame) + faint * cosine(300, width, frame),
    );
    const power = kernel.welchPower(signal, 1, makeWindow('hann', width), Math.floor(width / 2));
    // The Hann window keeps two thirds of a tone's power in its own bin.
    expect(Math.abs(10 * Math.log10(power[300] / (faint ** 2 / 3)))).toBeLessThan(0.01);
  });
});
