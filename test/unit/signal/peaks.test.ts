import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadKernel } from '../../../src/core/signal/kernel';
import { findPeaks } from '../../../src/core/signal/peaks';
import { makeWindow } from '../../../src/core/signal/windows';
import type { WindowName } from '../../../src/core/signal/windows';
import { whiteNoise } from '../../support/random';

const kernel = await loadKernel();
const WIDTH = 256;

function peaksOf(signal: Float64Array, window: WindowName = 'hann') {
  return findPeaks(kernel.welchPower(signal, 1, makeWindow(window, WIDTH), WIDTH / 2), window, 7);
}

const tone = (bin: number, amplitude: number, frame: number) =>
  amplitude * Math.sin((2 * Math.PI * bin * frame) / WIDTH);

test('a tone between bins gives its own frequency and level', () =>
  fc.assert(
    fc.property(
      fc.double({ min: 10, max: 115, noNaN: true }),
      fc.constantFrom('hann', 'hamming', 'flat-top'),
      (bin, window) => {
        const [peak] = peaksOf(
          new Float64Array(4 * WIDTH).map((_, frame) => tone(bin, 2, frame)),
          window,
        );
        expect(peak.tonal).toBe(true);
        expect(Math.abs(peak.position - bin)).toBeLessThan(0.005);
        expect(Math.abs(10 * Math.log10(peak.power / 2))).toBeLessThan(0.01);
      },
    ),
  ));

test('with no window, the frequency still comes from between the bins', () => {
  const [peak] = peaksOf(
    new Float64Array(4 * WIDTH).map((_, frame) => tone(40.3, 2, frame)),
    'none',
  );
  expect(peak.position).toBeCloseTo(40.3, 1);
});

test('tones in noise are found, strongest first, and noise alone has none', () => {
  for (let seed = 0; seed < 20; seed++) {
    const noise = whiteNoise(4 * WIDTH, seed);
    expect(peaksOf(noise).filter((peak) => peak.tonal)).toEqual([]);
    const mixed = noise.map((value, frame) => value + tone(30, 1.5, frame) + tone(80, 4, frame));
    expect(peaksOf(mixed).map((peak) => Math.round(peak.position))).toEqual([80, 30]);
  }
});

test('harmonics a few bins apart are all found', () => {
  const series = (frame: number) =>
    [1, 2, 3, 4, 5, 6].reduce((sum, n) => sum + tone(7.1 * n, 2 ** -n, frame), 0);
  const peaks = peaksOf(new Float64Array(4 * WIDTH).map((_, frame) => series(frame)));
  expect(peaks.map((peak) => peak.position / 7.1)).toEqual(
    [1, 2, 3, 4, 5].map((n) => expect.closeTo(n, 2)),
  );
});

test('the top of a hump is labelled, but not as a tone', () => {
  const hump = new Float64Array(129).map((_, bin) => 1e4 - (bin - 40.25) ** 2);
  expect(findPeaks(hump, 'hann', 7)).toMatchObject([
    { tonal: false, position: expect.closeTo(40.25, 6) },
  ]);
});
