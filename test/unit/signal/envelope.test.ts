import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { envelopeShape, envelopeSpectra, envelopeTaps } from '../../../src/core/signal/envelope';
import { loadKernel } from '../../../src/core/signal/kernel';
import { whiteNoise } from '../../support/random';

test('the envelope gives the Fourier sum of any band at any time, to -90 dB', async () => {
  const kernel = await loadKernel();
  const band = fc.tuple(fc.integer({ min: 8, max: 600 }), fc.nat(), fc.nat(), fc.nat());
  await fc.assert(
    fc.property(
      band,
      fc.double({ min: 0, max: 1, noNaN: true }),
      ([frames, from, count, seed], when) => {
        const firstBin = 1 + (from % (frames >> 1));
        const bins = 1 + (count % ((frames >> 1) - firstBin + 1));
        const [real, imaginary] = [seed, seed + 1].map(
          (own) => new Float32Array(whiteNoise(bins, own)),
        );
        const position = when * (frames - 1);

        let [exact, size] = [0, 0];
        for (let row = 0; row < bins; row++) {
          const bin = firstBin + row;
          const phase = (2 * Math.PI * bin * position) / frames;
          const weight = (2 * bin === frames ? 1 : 2) / frames;
          exact += weight * (real[row] * Math.cos(phase) - imaginary[row] * Math.sin(phase));
          size += weight ** 2 * (real[row] ** 2 + imaginary[row] ** 2);
        }

        const shape = envelopeShape(firstBin, bins, frames);
        const parts = envelopeSpectra({ real, imaginary, firstBin, frames }, 1, shape).map(
          (spectrum) => kernel.inverse(spectrum, 1, 0, shape.samples),
        );
        const made = envelopeTaps(position, shape).reduce(
          (sum, tap) =>
            sum + tap.real * parts[0][tap.sample] + tap.imaginary * parts[1][tap.sample],
          0,
        );
        expect(Math.abs(made - exact) / Math.sqrt(size)).toBeLessThan(3e-5);
      },
    ),
    { numRuns: 300 },
  );
});
