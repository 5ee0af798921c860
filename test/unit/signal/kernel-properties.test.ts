import * as fc from 'fast-check';
import { describe, it } from 'vitest';
import { loadKernel } from '../../../src/core/signal/kernel';
import { makeWindow, WINDOWS } from '../../../src/core/signal/windows';
import { sum } from '../../support/numbers';
import { whiteNoise } from '../../support/random';
import { column, directDft, directWelch, expectClose, PRECISIONS } from './kernel-support';

const kernel = await loadKernel();

const lengths = fc.integer({ min: 1, max: 300 });
// Fewer points than lanes, a ragged last strip, and several blocks of strips.
const pointCounts = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 700 }));
const seeds = fc.nat();

describe.each(PRECISIONS)('the $name kernel', ({ Values, tolerance }) => {
  const noise = (length: number, seed: number) => new Values(whiteNoise(length, seed));

  it('agrees with a direct DFT', async () => {
    await fc.assert(
      fc.property(lengths, pointCounts, seeds, (frames, points, seed) => {
        const signals = noise(frames * points, seed);
        const { real, imaginary } = kernel.forward(signals, points);
        for (const point of [0, seed % points, points - 1]) {
          const expected = directDft(column(signals, points, point));
          expectClose(
            Float64Array.of(...column(real, points, point), ...column(imaginary, points, point)),
            [...expected.real, ...expected.imaginary],
            tolerance,
          );
        }
      }),
    );
  });

  it("agrees with Welch's method done directly", async () => {
    const settings = fc.record({
      width: fc.integer({ min: 1, max: 70 }),
      spareFrames: fc.integer({ min: 0, max: 500 }),
      name: fc.constantFrom(...WINDOWS),
    });
    await fc.assert(
      fc.property(settings, pointCounts, seeds, ({ width, spareFrames, name }, points, seed) => {
        const signals = noise((width + spareFrames) * points, seed);
        const window = makeWindow(name, width);
        const overlap = seed % width;
        const power = kernel.welchPower(signals, points, window, overlap);
        for (const point of [0, seed % points, points - 1]) {
          const expected = directWelch(column(signals, points, point), window, overlap);
          expectClose(column(power, points, point), expected, tolerance);
        }
      }),
    );
  });

  // 128 columns make padded rows; 640 and 645 need several blocks, ending padded and ragged.
  it.each([1, 3, 128, 640, 645])(
    'carries the overlap from round to round for %i points',
    (points) => {
      const [window, overlap, frames] = [makeWindow('hann', 64), 23, 3000];
      // The view starts one value into its buffer, as a caller's may.
      const signals = noise(frames * points + 1, points).subarray(1);
      const power = kernel.welchPower(signals, points, window, overlap);
      for (const point of [0, points - 1]) {
        const expected = directWelch(column(signals, points, point), window, overlap);
        expectClose(column(power, points, point), expected, tolerance);
      }
    },
  );

  it.each([3, 4, 7])('adds up the lanes that share %i wide segments', (segments) => {
    const [width, points] = [2 ** 15, 3];
    // Each segment of each point holds a tone in a bin of its own, of power 2 while it lasts.
    const binOf = (segment: number, point: number) => 1 + 1777 * segment + 5 * point;
    const signals = new Values(segments * width * points).map((_, index) => {
      const frame = Math.floor(index / points);
      const bin = binOf(Math.floor(frame / width), index % points);
      return 2 * Math.cos((2 * Math.PI * ((bin * frame) % width)) / width);
    });
    const expected = new Float64Array((width / 2 + 1) * points);
    for (let segment = 0; segment < segments; segment++) {
      for (let point = 0; point < points; point++) {
        expected[binOf(segment, point) * points + point] = 2 / segments;
      }
    }
    expectClose(
      kernel.welchPower(signals, points, makeWindow('none', width), 0),
      expected,
      tolerance,
    );
  });

  it('gives powers that sum to the variance', async () => {
    await fc.assert(
      fc.property(lengths, seeds, (frames, seed) => {
        const signal = noise(frames, seed);
        const mean = sum(signal) / frames;
        const variance = sum(Float64Array.from(signal, (value) => (value - mean) ** 2)) / frames;
        const power = kernel.welchPower(signal, 1, makeWindow('none', frames), 0);
        expectClose(Float64Array.of(sum(power)), [variance], tolerance);
      }),
    );
  });

  it('restores a signal from two adjoining bands, either of which may be empty', async () => {
    await fc.assert(
      fc.property(lengths, pointCounts, seeds, (frames, points, seed) => {
        const signals = noise(frames * points, seed);
        const { real, imaginary } = kernel.forward(signals, points);
        const bins = real.length / points;
        const band = (first: number, end: number) => {
          const range = [first * points, end * points];
          const rows = { real: real.subarray(...range), imaginary: imaginary.subarray(...range) };
          return kernel.inverse(rows, points, first, frames);
        };
        const edge = seed % (bins + 1);
        const high = band(edge, bins);
        const restored = band(0, edge).map((value, index) => value + high[index]);
        expectClose(restored, signals, tolerance);
      }),
    );
  });
});
