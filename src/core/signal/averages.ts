// How many independent averages Welch's overlapping, windowed segments are worth (Welch, 1967).

import { makeWindow } from './windows';
import type { WindowName } from './windows';

/** Frames in a segment and in its overlap with the next, and the number of segments. */
export interface Averaging {
  window: WindowName;
  width: number;
  overlap: number;
  count: number;
}

/** Correlations follow from the window's shape, so a wider one is stood in for by this many frames. */
const WIDEST = 1024;

/** Bins further apart than this hold under 1% of the correlation, even with no window. */
const REACH = 32;

/**
 * The number of independent averages that would scatter as much as one bin does, for Gaussian noise.
 * It is `count` with no overlap, and a bin has twice as many degrees of freedom.
 */
export function effectiveAverages(averaging: Averaging): number {
  return 1 / covariances(averaging, 1)[0];
}

/**
 * The same for the total over a number of adjoining bins, which the window makes alike. The
 * spectrum is taken to be flat across them.
 */
export function bandAverages(averaging: Averaging): (bins: number) => number {
  const covariance = covariances(averaging, Math.min(REACH, Math.ceil(averaging.width / 2)));
  return (bins) => {
    let variance = bins * covariance[0];
    for (let apart = 1; apart < Math.min(bins, covariance.length); apart++)
      variance += 2 * (bins - apart) * covariance[apart];
    return bins ** 2 / variance;
  };
}

/** The covariance of the averaged power in bins 0, 1, ... apart, over the square of its mean. */
export function covariances(
  { window, width, overlap, count }: Averaging,
  reach: number,
): Float64Array {
  const weights = makeWindow(window, Math.min(width, WIDEST));
  const { length } = weights;
  const energy = weights.reduce((sum, weight) => sum + weight ** 2, 0);
  const hop = width - overlap;

  const pairsByShift = new Float64Array(length + 1);
  for (let lag = 0; lag < count && lag * hop < width; lag++)
    pairsByShift[Math.round((lag * hop * length) / width)] += (lag ? 2 : 1) * (count - lag);

  const cosines = weights.map((_, frame) => Math.cos((2 * Math.PI * frame) / length));
  const sines = weights.map((_, frame) => Math.sin((2 * Math.PI * frame) / length));
  return new Float64Array(reach).map((_, apart) => {
    let sum = 0;
    pairsByShift.forEach((pairs, shift) => {
      if (!pairs) return;
      let real = 0;
      let imaginary = 0;
      for (let frame = 0; frame + shift < length; frame++) {
        const shared = weights[frame] * weights[frame + shift];
        real += shared * cosines[(frame * apart) % length];
        imaginary += shared * sines[(frame * apart) % length];
      }
      sum += pairs * (real ** 2 + imaginary ** 2);
    });
    return sum / (count * energy) ** 2;
  });
}
