import { expect, test } from 'vitest';
import { LOW_PASS_EDGE, thinFrames } from '../../../src/core/signal/thinning';
import type { Thinning } from '../../../src/core/signal/thinning';
import { expectClose, tabulate } from '../../support/calculate';

/** In dB, in the middle of a record, at a share of the Nyquist frequency after thinning. */
function gain(thinning: Thinning, skip: number, share: number) {
  // A cosine and a sine side by side give the amplitude at any one frame.
  const pair = new Float64Array(2 * 62 * skip).map((_, at) =>
    Math.cos((Math.PI * share * (at >> 1)) / skip + ((at % 2) * Math.PI) / 2),
  );
  const thinned = thinFrames(pair, 2, skip, thinning);
  return 20 * Math.log10(Math.hypot(thinned[62], thinned[63]));
}

test.each([2, 3, 7, 20])('the low-pass for a skip of %i is flat, and then 90 dB down', (skip) => {
  const passed = tabulate(201, (n) => gain('low-pass', skip, (LOW_PASS_EDGE * n) / 200));
  expect(Math.max(...passed.map(Math.abs))).toBeLessThan(0.001);
  // The highest side lobes lie next to the edge, so the search is densest there.
  const stopped = tabulate(201, (n) => gain('low-pass', skip, 1 + (skip - 1) * (n / 200) ** 3));
  expect(Math.max(...stopped)).toBeLessThan(-90);
});

test.each([2, 5, 50])('averaging %i frames costs under 4 dB at the Nyquist frequency', (skip) => {
  const expected = -20 * Math.log10(skip * Math.sin(Math.PI / (2 * skip)));
  expect(gain('average', skip, 1)).toBeCloseTo(expected, 9);
  expect(gain('average', skip, 1)).toBeGreaterThan(-4);
});

test('picking keeps a last short interval, and averaging leaves it out', () => {
  const values = Float64Array.of(1, 10, 2, 20, 3, 30, 4, 40, 5, 50);
  expectClose(thinFrames(values, 2, 2, 'pick'), [1, 10, 3, 30, 5, 50]);
  expectClose(thinFrames(values, 2, 2, 'average'), [1.5, 15, 3.5, 35]);
});

test('the low-pass keeps a mean to the very ends, even of a record shorter than itself', () => {
  expectClose(thinFrames(new Float64Array(9).fill(7), 1, 3, 'low-pass'), [7, 7, 7]);
});
