import type { TaskContext } from '../jobs/context';
import { moments, removeMeans } from '../signal/moments';
import { defaultOverlap } from '../signal/segments';
import { startUpFrames } from '../signal/settling';
import { makeWindow } from '../signal/windows';
import { blockIndices, blockPoints, rowCount } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readBlock, restoreOffsets } from '../store/read-matrix';
import { readScalarBlock, readScalarPoint, readScalarRow } from '../store/read-scalar';
import { isLong, readPointFrames } from './long-record';
import { longStartUp } from './long-tasks';
import type { Outline } from './outline';
import { highestPoint } from './percentiles';
import type { Segmentation } from './spectra-tasks';

/** One point in full, in the stored unit. */
export interface PointAnalysis {
  /** Null for a long record, which has an `outline` instead. */
  trace: Float64Array | null;
  outline?: Outline;
  mean: number;
  variance: number;
  /** Welch power in each bin; null for a single frame. */
  power: Float64Array | null;
}

export async function analysePoint(
  request: { matrices: Matrix[]; point: number; segmentation: Segmentation | null },
  { storage, kernel }: TaskContext,
): Promise<PointAnalysis> {
  const signal = await readScalarPoint(storage, request.matrices, request.point);
  const { means, variances } = moments(signal);
  let power: Float64Array | null = null;
  if (request.segmentation) {
    const { window, width } = request.segmentation;
    power = kernel.welchPower(signal.values, 1, makeWindow(window, width), defaultOverlap(width));
    if (Number.isNaN(variances[0])) power.fill(NaN);
  }
  return { trace: restoreOffsets(signal), mean: means[0], variance: variances[0], power };
}

export interface FilteredPoint {
  values: Float64Array;
  rms: number;
}

/** One point's signal with only `bins` of its whole-record transform left in, bin 0 not among them. */
export async function filterPoint(
  { matrices, point, bins }: { matrices: Matrix[]; point: number; bins: Span },
  context: TaskContext,
): Promise<FilteredPoint> {
  const { kernel } = context;
  const values = await readPointFrames(context, { matrices, point });
  removeMeans({ width: 1, values, offsets: new Float64Array(1) });
  const { real, imaginary } = kernel.forward(values, 1);
  const band = {
    real: real.subarray(bins.start, bins.end),
    imaginary: imaginary.subarray(bins.start, bins.end),
  };
  const passed = kernel.inverse(band, 1, bins.start, values.length);
  const { variances } = moments({ width: 1, values: passed, offsets: new Float64Array(1) });
  return { values: passed, rms: Math.sqrt(variances[0]) };
}

/** One frame of every point, in full precision. */
export function readRow(
  { matrices, row }: { matrices: Matrix[]; row: number },
  { storage }: TaskContext,
): Promise<Float64Array> {
  return readScalarRow(storage, matrices, row);
}

/** Where a matrix has its highest value; the very first place if all are missing. */
export async function findHighest(
  matrix: Matrix,
  { storage }: TaskContext,
): Promise<{ row: number; point: number }> {
  let highest = { row: 0, point: 0, value: -Infinity };
  for (const block of blockIndices(matrix)) {
    const stored = await readBlock(
      storage,
      matrix,
      block,
      { start: 0, end: rowCount(matrix) },
      Float64Array,
    );
    const values = restoreOffsets(stored);
    const at = highestPoint(values);
    if (!(values[at] > highest.value)) continue;
    const point = blockPoints(matrix, block).start + (at % stored.width);
    highest = { row: Math.floor(at / stored.width), point, value: values[at] };
  }
  return highest;
}

/** How many frames look like a start-up, judged by the block of points around `point`. */
export async function findStartUp(
  { matrices, point }: { matrices: Matrix[]; point: number },
  context: TaskContext,
): Promise<number> {
  const block = Math.floor(point / matrices[0].blockWidth);
  const frames = { start: 0, end: rowCount(matrices[0]) };
  if (isLong(frames.end)) return longStartUp(context, matrices, block);
  return startUpFrames(
    await readScalarBlock(context.storage, matrices, block, frames, Float32Array),
  );
}
