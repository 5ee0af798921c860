import type { Span } from '../store/matrix';
import { sumOver } from './bands';
import { mainLobeHalfWidth } from './windows';
import type { WindowName } from './windows';

export interface Peak {
  /** The highest bin. */
  bin: number;
  /** The interpolated frequency, in bins. */
  position: number;
  /** The tone's power: the sum over the window's main lobe. */
  power: number;
  /** That lobe's edges, in bins. */
  low: number;
  high: number;
  /** False for the top of a broad hump, which is no narrower than its background. */
  tonal: boolean;
}

const MOST_PEAKS = 5;
/** 80 dB. Further below the highest bin, a peak is as likely to be rounding in the file. */
const DYNAMIC_RANGE = 1e8;
/** Bins to each side, beyond the main lobe, whose median is a peak's background. */
const BACKGROUND_BINS = 12;

/**
 * The strongest peaks of a spectrum of power per bin, strongest first: the highest bin, and those
 * that stand further above their background than chance would put any with this many averages.
 */
export function findPeaks(power: Float64Array, window: WindowName, averages: number): Peak[] {
  const reach = Math.ceil(mainLobeHalfWidth(window));
  const highest = power.subarray(1).reduce((a, b) => Math.max(a, b), 0);
  const threshold = chanceRatio(power.length, averages);

  const candidates: number[] = [];
  for (let bin = 2; bin < power.length - 1; bin++) {
    const rises = power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
    if (!rises || !(power[bin] * DYNAMIC_RANGE > highest)) continue;
    // The cheap test comes first, since a third of the bins of noise rise.
    if (power[bin] === highest || fallsAway(power, bin, reach, 4)) candidates.push(bin);
  }

  const peaks: Peak[] = [];
  for (const bin of candidates.sort((a, b) => power[b] - power[a])) {
    if (peaks.length === MOST_PEAKS) break;
    if (peaks.some((peak) => Math.abs(peak.bin - bin) <= reach)) continue;
    const standsOut =
      power[bin] >= threshold * background(power, bin, reach) ||
      // In a close series of harmonics the background is other peaks, but the valleys are deep.
      fallsAway(power, bin, reach, threshold ** 2);
    const tonal = standsOut && fallsAway(power, bin, reach, 4);
    if (!tonal && power[bin] < highest) continue;
    const lobe = { start: Math.max(1, bin - reach), end: Math.min(power.length, bin + reach + 1) };
    const total = sumOver(power, lobe);
    let position = tonal ? centreOfPower(power, lobe) : topOfParabola(power, bin);
    if (tonal && (window === 'none' || window === 'taper'))
      position = betweenHighestBins(power, bin);
    peaks.push({ bin, position, power: total, low: lobe.start - 0.5, high: lobe.end - 0.5, tonal });
  }
  return peaks;
}

/** A ratio to the median that noise exceeds in about one spectrum of a hundred, and at least 4 dB. */
function chanceRatio(bins: number, averages: number): number {
  // The Chernoff bound on a mean of `averages` exponential variables, solved to second order.
  const surprise = Math.log(100 * bins) / averages;
  return Math.max(2.5, 1.2 * (1 + Math.sqrt(2 * surprise) + surprise));
}

/** The higher of the medians on either side, so that the shoulder of a slope is no peak. */
function background(power: Float64Array, bin: number, reach: number): number {
  const sides = [
    power.slice(Math.max(1, bin - reach - BACKGROUND_BINS), Math.max(1, bin - reach)),
    power.slice(bin + reach + 1, bin + reach + 1 + BACKGROUND_BINS),
  ];
  return Math.max(...sides.map((side) => side.sort()[side.length >> 1] ?? 0));
}

/** Whether the spectrum is down by `ratio` just outside the main lobe, on each side that has one. */
function fallsAway(power: Float64Array, bin: number, reach: number, ratio: number): boolean {
  const below = bin - reach - 1;
  const above = bin + reach + 1;
  const hasBelow = below > 0;
  const hasAbove = above < power.length;
  // With one side only, the top of a slope would pass as well, so it must fall 14 dB further.
  const fall = ratio * (hasBelow && hasAbove ? 1 : 25);
  return (
    (!hasBelow || power[below] * fall < power[bin]) &&
    (!hasAbove || power[above] * fall < power[bin])
  );
}

/** A smooth window's leakage is so compact that its centre is the tone's frequency. */
function centreOfPower(power: Float64Array, lobe: Span): number {
  let moment = 0;
  for (let bin = lobe.start; bin < lobe.end; bin++) moment += bin * power[bin];
  return moment / sumOver(power, lobe);
}

function topOfParabola(power: Float64Array, bin: number): number {
  const [below, top, above] = power.subarray(bin - 1, bin + 2);
  return bin + (0.5 * (below - above)) / (below - 2 * top + above);
}

/** With little or no taper, the amplitudes of the two highest bins divide the gap between them. */
function betweenHighestBins(power: Float64Array, bin: number): number {
  const side = power[bin + 1] > power[bin - 1] ? 1 : -1;
  const neighbour = Math.sqrt(power[bin + side]);
  return bin + (side * neighbour) / (neighbour + Math.sqrt(power[bin]));
}
