// Welch power in bands of any edges, for calculations that treat a record on their own terms.

import type { TaskContext } from '../jobs/context';
import { binSpacing, nyquist } from '../signal/bands';
import type { BinGrid, FrequencyRange } from '../signal/bands';
import { binCount, segmentCount } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import type { WindowName } from '../signal/windows';
import { blockPoints, rowCount, spanLength, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readScalarBlock } from '../store/read-scalar';
import { sumBands } from './sum-bands';

const VALUES_AT_ONCE = 2 ** 20;
/** In bins. Less of one than this is only the rounding of a time step. */
const SLIVER = 1e-6;

export interface PowerPlan extends BinGrid {
  matrices: Matrix[];
  /** Turns stored values into the unit wanted. */
  scale: number;
  window: WindowName;
  overlap: number;
  /** The edges of each band, in Hz. A bin that one cuts through counts in proportion. */
  lows: Float64Array;
  highs: Float64Array;
}

/** The frequencies that some bins stand for. The first and the last of all are half as wide. */
export function rangeOfBins({ start, end }: Span, grid: BinGrid): FrequencyRange {
  const spacing = binSpacing(grid);
  return {
    low: Math.max(0, start - 0.5) * spacing,
    high: Math.min((end - 0.5) * spacing, nyquist(grid.step)),
  };
}

/** A row for each band, with the total power at each point of a block, in float64 throughout. */
export async function blockPower(
  plan: PowerPlan,
  block: number,
  context: TaskContext,
): Promise<Float64Array> {
  const points = spanLength(blockPoints(plan.matrices[0], block));
  const spectra = await welchByStretch(plan, block, context);
  const spacing = binSpacing(plan);
  // The edges of the band that is being totalled.
  let [low, high] = [0, 0];
  const binsOf = (band: number): Span => {
    [low, high] = [plan.lows[band], plan.highs[band]];
    return {
      start: Math.floor(low / spacing + 0.5 + SLIVER),
      end: Math.min(binCount(plan.width), Math.ceil(high / spacing + 0.5 - SLIVER)),
    };
  };
  return sumBands(spectra, points, { count: plan.lows.length, binsOf }, (bin) => {
    const own = rangeOfBins({ start: bin, end: bin + 1 }, plan);
    const share = (Math.min(high, own.high) - Math.max(low, own.low)) / (own.high - own.low);
    return plan.scale ** 2 * (share > 1 - SLIVER ? 1 : share);
  });
}

/** A few segments at a time, so that a long record is never held whole. */
async function welchByStretch(
  { matrices, width, window, overlap }: PowerPlan,
  block: number,
  { storage, kernel, signal }: TaskContext,
): Promise<Float64Array> {
  const points = spanLength(blockPoints(matrices[0], block));
  const frames = rowCount(matrices[0]);
  const count = segmentCount(frames, width, overlap);
  const hop = width - overlap;
  const taper = makeWindow(window, width);
  const power = new Float64Array(binCount(width) * points);
  const atOnce = Math.ceil(VALUES_AT_ONCE / points / hop);

  for (const segments of splitSpan({ start: 0, end: count }, atOnce)) {
    signal.throwIfAborted();
    const start = segments.start * hop;
    const covered = (spanLength(segments) - 1) * hop + width;
    const rows = { start, end: segments.end === count ? frames : start + covered };
    const { values } = await readScalarBlock(storage, matrices, block, rows, Float64Array);
    const part = kernel.welchPower(values, points, taper, overlap);
    const weight = spanLength(segments) / count;
    for (let at = 0; at < power.length; at++) power[at] += weight * part[at];
    // A point is missing or not, even if its gap lies after the last whole segment.
    for (let at = covered * points; at < values.length; at++) {
      if (!Number.isNaN(values[at])) continue;
      for (let row = at % points; row < power.length; row += points) power[row] = NaN;
    }
  }
  return power;
}

export function bandPowerOfBlock(
  { plan, block }: { plan: PowerPlan; block: number },
  context: TaskContext,
): Promise<Float64Array> {
  return blockPower(plan, block, context);
}
