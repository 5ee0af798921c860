import type { TaskContext } from '../jobs/context';
import { moments } from '../signal/moments';
import type { Moments } from '../signal/moments';
import { binCount, defaultOverlap } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import type { WindowName } from '../signal/windows';
import { rowCount } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readBlock } from '../store/read-matrix';
import { readScalarBlock } from '../store/read-scalar';
import { writeBlock } from '../store/write-matrix';

export interface Segmentation {
  width: number;
  window: WindowName;
}

export interface TransformRequest extends Segmentation {
  matrices: Matrix[];
  block: number;
  /** The area or volume of each point of the block. */
  weights: Float64Array;
  /** Where the power of each bin and point goes. */
  power: Matrix;
}

export interface BlockSpectra extends Moments {
  /** The sum of weight times power in each bin, over the points that are not missing. */
  weightedPower: Float64Array;
  weight: number;
}

export async function transformBlock(
  request: TransformRequest,
  { storage, kernel }: TaskContext,
): Promise<BlockSpectra> {
  const { matrices, block, width, window } = request;
  const frames = { start: 0, end: rowCount(matrices[0]) };
  const signals = await readScalarBlock(storage, matrices, block, frames, Float32Array);
  const points = signals.width;
  const { means, variances } = moments(signals);
  const taper = makeWindow(window, width);
  const power = kernel.welchPower(signals.values, points, taper, defaultOverlap(width));

  const weightedPower = new Float64Array(binCount(width));
  let weight = 0;
  for (let point = 0; point < points; point++) {
    // Frames after the last whole segment do not reach the spectrum, but a point is missing or not.
    const missing = Number.isNaN(variances[point]);
    if (!missing) weight += request.weights[point];
    for (let bin = 0; bin < weightedPower.length; bin++) {
      if (missing) power[bin * points + point] = NaN;
      else weightedPower[bin] += request.weights[point] * power[bin * points + point];
    }
  }
  await writeBlock(storage, request.power, block, power);
  return { means, variances, weightedPower, weight };
}

/** The total power in some bins at each point of some blocks. */
export async function sumBins(
  { power, blocks, bins }: { power: Matrix; blocks: number[]; bins: Span },
  { storage, signal }: TaskContext,
): Promise<Float64Array[]> {
  const totals = [];
  for (const block of blocks) {
    signal.throwIfAborted();
    const { width, values } = await readBlock(storage, power, block, bins, Float32Array);
    const total = new Float64Array(width);
    for (let row = 0; row < values.length; row += width) {
      for (let point = 0; point < width; point++) total[point] += values[row + point];
    }
    totals.push(total);
  }
  return totals;
}
