import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  BAND_RATIOS,
  binsIn,
  octaveCentres,
  proportionalBands,
  standardBand,
} from '../../../src/core/signal/bands';
import type { ProportionalDivision } from '../../../src/core/signal/bands';
import {
  largestSmoothLength,
  segmentCount,
  smoothingWidth,
} from '../../../src/core/signal/segments';

test('proportional bands hold every bin but 0 exactly once, each within its edges', () =>
  fc.assert(
    fc.property(
      fc.constantFrom(...(Object.keys(BAND_RATIOS) as ProportionalDivision[])),
      fc.integer({ min: 2, max: 5000 }),
      fc.oneof(
        fc.constantFrom(1e-3, 1 / 48000, 4e-4),
        fc.double({ min: 1e-6, max: 10, noNaN: true }),
      ),
      (division, width, step) => {
        let next = 1;
        for (const { bins, low, high } of proportionalBands(division, { width, step })) {
          expect(bins.start).toBe(next);
          expect(bins.start / (width * step)).toBeGreaterThanOrEqual(low * (1 - 1e-6));
          expect((bins.end - 1) / (width * step)).toBeLessThan(high * (1 + 1e-6));
          next = bins.end;
        }
        expect(next).toBe(Math.floor(width / 2) + 1);
      },
    ),
  ));

test('bands carry the nominal frequencies of IEC 61260', () => {
  const grid = { width: 48000, step: 1 / 48000 };
  const nominal = (division: ProportionalDivision, low: number, high: number) =>
    proportionalBands(division, grid, { low, high }).map((band) => band.nominal);
  expect(nominal('octave', 16, 16000)).toEqual([
    16, 31.5, 63, 125, 250, 500, 1000, 2000, 4000, 8000, 16000,
  ]);
  expect(nominal('third', 25, 250)).toEqual([25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200, 250]);
});

test('a bin on the lower edge is in and on the upper edge out, except at the Nyquist frequency', () => {
  const grid = { width: 100, step: 0.1 / 100 + 1e-17 };
  expect(binsIn({ low: 60, high: 140 }, grid)).toEqual({ start: 6, end: 14 });
  expect(binsIn({ low: 400, high: 500 }, grid)).toEqual({ start: 40, end: 51 });
  expect(binsIn({ low: 0, high: 15 }, grid)).toEqual({ start: 0, end: 2 });
  expect(binsIn({ low: 1e-9, high: 15 }, grid)).toEqual({ start: 1, end: 2 });
});

test('smooth lengths match a search by trial division', () => {
  const isSmooth = (n: number): boolean =>
    n === 1 || [2, 3, 5].some((f) => n % f === 0 && isSmooth(n / f));
  let largest = 1;
  for (let limit = 1; limit < 3000; limit++) {
    if (isSmooth(limit)) largest = limit;
    expect(largestSmoothLength(limit)).toBe(largest);
  }
});

test('the default width gives at least seven averages (six if it is odd), unless the record is short', () => {
  for (let frames = 256; frames < 3000; frames++) {
    const width = smoothingWidth(frames);
    expect(segmentCount(frames, width, width >> 1), `${frames} frames`).toBeGreaterThanOrEqual(
      width % 2 ? 6 : 7,
    );
  }
  expect([16, 100, 512].map(smoothingWidth)).toEqual([16, 64, 128]);
});

test('a standard band is known by its limits to four digits, and no other range is', () => {
  expect(standardBand({ low: 44.19, high: 88.39 })).toEqual({ division: 'octave', nominal: 63 });
  expect(standardBand({ low: 890.9, high: 1122 })).toEqual({ division: 'third', nominal: 1000 });
  // The last is an octave wide, but lies between two standard ones.
  for (const [low, high] of [
    [44, 88],
    [0, 88.39],
    [44.19, 176.8],
    [62.5, 125],
  ])
    expect(standardBand({ low, high })).toBeNull();
});

test('octaves are marked at the centres of ISO 266, and 1 kHz stays when they are thinned', () => {
  const range = { low: 20, high: 5000 };
  expect(octaveCentres(range, 1)).toEqual([31.5, 63, 125, 250, 500, 1000, 2000, 4000]);
  expect(octaveCentres(range, 2)).toEqual([63, 250, 1000, 4000]);
});
