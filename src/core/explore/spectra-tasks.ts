import type { TaskContext } from '../jobs/context';
import { addRows, rowsOf } from '../signal/add-rows';
import type { Moments } from '../signal/moments';
import { binCount, defaultOverlap } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import type { WindowName } from '../signal/windows';
import { rowCount, spanLength } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { lendScalar } from '../store/read-scalar';
import { giveBack, takeBuffer } from '../store/spare-buffers';
import { writeBlock } from '../store/write-matrix';
import { streamBlocks } from './stream-blocks';

export interface Segmentation {
  width: number;
  window: WindowName;
}

interface TransformRequest extends Segmentation {
  matrices: Matrix[];
  block: number;
  /** The area or volume of each point of the block. */
  weights: Float64Array;
  /** Where the power of each bin and point goes. */
  power: Matrix;
}

interface BlockSpectra extends Moments {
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
  const points = request.weights.length;
  const [means, variances] = [new Float64Array(points), new Float64Array(points)];
  const taper = makeWindow(window, width);
  const buffer = takeBuffer(binCount(width) * points * Float32Array.BYTES_PER_ELEMENT);
  const power = new Float32Array(buffer);
  await lendScalar(storage, matrices, block, frames, ({ runs, offsets }) => {
    const signals = { runs, precision: Float32Array };
    kernel.welchPower(signals, points, taper, defaultOverlap(width), { means, variances }, power);
    offsets.forEach((offset, point) => (means[point] += offset));
  });

  const { weight, weightedPower } = weighPower(power, request.weights, variances);
  await writeBlock(storage, request.power, block, power);
  giveBack([buffer]);
  return { means, variances, weightedPower, weight };
}

/** Frames after the last whole segment do not reach the spectrum, but a point is missing or not. */
function weighPower(
  power: Float32Array,
  weights: Float64Array,
  variances: Float64Array,
): Omit<BlockSpectra, keyof Moments> {
  const points = weights.length;
  let weight = 0;
  for (let point = 0; point < points; point++) {
    if (!Number.isNaN(variances[point])) weight += weights[point];
    else for (let at = point; at < power.length; at += points) power[at] = NaN;
  }
  const weightedPower = new Float64Array(power.length / points);
  for (let bin = 0, row = 0; row < power.length; bin++, row += points) {
    let sum = 0;
    for (let point = 0; point < points; point++) {
      const value = power[row + point];
      if (!Number.isNaN(value)) sum += weights[point] * value;
    }
    weightedPower[bin] = sum;
  }
  return { weight, weightedPower };
}

/** The total power in some bins at each point of some blocks. */
export function sumBins(
  {
    power,
    blocks,
    bins,
    factors,
  }: { power: Matrix; blocks: number[]; bins: Span; factors?: number[] },
  context: TaskContext,
): Promise<Float64Array[]> {
  const weights = factors ?? new Array<number>(spanLength(bins)).fill(1);
  return streamBlocks(context, { matrices: [power], blocks, rows: bins }, ([values], width) => {
    const total = new Float64Array(width);
    addRows(total, rowsOf(values, width), weights);
    return total;
  });
}
