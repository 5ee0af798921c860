// Cells that are too coarse for a wave, and uneven, alias it to another wavenumber at each place.
// The ridge and the floor may then be false too, so this goes by the cells themselves.

import { formatNumber } from '../model/format-number';
import type { Pair } from '../model/waves';
import { hertz, shapeOf } from './describe';
import { isPatch, pairOf } from './grid';
import type { WaveArray } from './grid';
import type { BinSummary } from './spread-task';

/** Of a band's acoustic power, in bins that the data does not resolve. */
const MOST_UNRESOLVED = 0.25;
/** Of the acoustic power. An aliased wave leaves more than this outside it, and pure sound less. */
const LEAST_SCATTER = 0.01;

/** `bands` holds the bins of each band that has an acoustic level. */
export function coarseWarnings(
  bands: BinSummary[][],
  slowness: Pair,
  isGuessed: boolean,
  array: WaveArray,
): string[] {
  const periods = pairOf((axis) => Math.abs(slowness[axis]) * array.shortestWaves[axis]);
  const highest = 1 / (isPatch(array) ? Math.max(...periods) : periods[0]);
  const limit = `above ${hertz(highest)} for waves at ${formatNumber(1 / Math.hypot(...slowness), 3)} m/s`;
  const remedy =
    'Give the convection speed if it is another, or choose a stretch with finer, more even spacing.';

  const unresolved = (bins: BinSummary[]): BinSummary[] =>
    bins.filter((bin) => bin.hertz > highest);
  if (
    bands.some(
      (bins) => sum(unresolved(bins), 'acoustic') > MOST_UNRESOLVED * sum(bins, 'acoustic'),
    )
  )
    return [
      `The split cannot be trusted ${limit}: the data under the ${shapeOf(array)} is too coarse or uneven, and the acoustic level there may be far too high. ${remedy}`,
    ];
  const all = bands.flat();
  if (isGuessed && array.isUneven && sum(all, 'convective') > LEAST_SCATTER * sum(all, 'acoustic'))
    return [
      `The data under the ${shapeOf(array)} is uneven, and may be too coarse to show a ridge. The split cannot be trusted ${limit}, and slower waves lower that limit in proportion. ${remedy}`,
    ];
  return [];
}

function sum(bins: BinSummary[], part: 'acoustic' | 'convective'): number {
  return bins.reduce((all, bin) => all + bin[part], 0);
}
