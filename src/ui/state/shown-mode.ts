// A spectral POD as the app shows it: one complex mode at a time, and a clock to turn it.

import { highestPoint } from '../../core/explore/percentiles';
import type { Dataset } from '../../core/model/dataset';
import { eigenvaluesAt, eigenvaluesOf, isResolved, powerAt } from '../../core/model/decomposition';
import type { Decomposition } from '../../core/model/decomposition';
import { formatFixed, formatNumber } from '../../core/model/format-number';
import type { Scalar } from '../../core/model/scalar';
import type { TimeAxis } from '../../core/model/time-axis';
import type { FrequencyRange } from '../../core/signal/bands';

export const STEPS_PER_PERIOD = 24;
/** Enough for a movie of a few seconds, which then loops without a jump. */
const PERIODS = 4;
/** In per cent. A share nearer than this to the whole is given as 100%. */
const FINEST_SHARE = 1e-4;

export interface ShownMode {
  decomposition: Decomposition;
  quantity: string;
  rank: number;
  /** In Hz. */
  frequency: number;
  /** The mode times this, the root of twice its eigenvalue, is an amplitude in the quantity's unit. */
  gain: number;
  /** Of the power in its bin. */
  share: number;
  isMissing: boolean;
}

/** One for each quantity and rank, as the magnitude of its two parts. Null where there are no modes. */
export function modeScalars({ decomposition, variables }: Dataset): Scalar[] | null {
  if (!decomposition?.kept) return null;
  const { quantities, kept } = decomposition;
  return Array.from({ length: quantities.length * kept }, (_, index) => ({
    name: `${quantities[Math.floor(index / kept)]}, mode ${(index % kept) + 1}`,
    variable: variables[2 * index],
    matrices: variables.slice(2 * index, 2 * index + 2).map(({ components }) => components[0]),
  }));
}

/** `index` is among the `modeScalars`. */
export function shownMode(
  { decomposition, bands }: Dataset,
  index: number,
  band: number,
): ShownMode | null {
  if (!decomposition?.kept || !bands) return null;
  const rank = index % decomposition.kept;
  const eigenvalues = eigenvaluesAt(decomposition, band);
  return {
    decomposition,
    quantity: decomposition.quantities[Math.floor(index / decomposition.kept)],
    rank,
    frequency: bands.centre[band],
    gain: Math.sqrt(2 * eigenvalues[rank]),
    share: eigenvalues[rank] / powerAt(decomposition, band),
    isMissing: !isResolved(eigenvalues, rank),
  };
}

export function clockOf({ frequency }: ShownMode, start: number): TimeAxis {
  const step = frequency > 0 ? 1 / (STEPS_PER_PERIOD * frequency) : null;
  return { frames: PERIODS * STEPS_PER_PERIOD + 1, start, step };
}

export function phaseLabel(position: number): string {
  const degrees = Math.round((360 * position) / STEPS_PER_PERIOD) % 360;
  // Figure spaces, so that the slider beside it holds still.
  return `phase ${String(degrees).padStart(3, '\u2007')}°`;
}

/** With more digits near either end. */
export function formatShare(share: number): string {
  if (Number.isNaN(share)) return 'none';
  if (share < 0.01) return `${formatNumber(100 * share, 2)}%`;
  const rest = 100 * (1 - share);
  return `${formatFixed(100 * share, rest < FINEST_SHARE ? 1 : Math.min(0.1, rest / 2))}%`;
}

export function shareLabel({ share, decomposition: { quantities } }: ShownMode): string {
  const whose = quantities.length > 1 ? ` of ${quantities.join(', ')}` : '';
  return `${formatShare(share)} of the power${whose} in this bin`;
}

/** The band where the first mode is strongest, of those in `range` or else the nearest to it. */
export function strongestBand(
  { decomposition, bands }: Dataset,
  range: FrequencyRange | null,
): number {
  if (!decomposition || !bands) return 0;
  const { low = 0, high = Infinity } = range ?? {};
  const within = eigenvaluesOf(decomposition, 0).map((power, band) =>
    bands.centre[band] >= low && bands.centre[band] <= high ? power : NaN,
  );
  const strongest = highestPoint(within);
  if (strongest >= 0) return strongest;
  return Math.max(
    0,
    highestPoint(bands.centre.map((hertz) => -Math.abs(hertz - (low + high) / 2))),
  );
}
