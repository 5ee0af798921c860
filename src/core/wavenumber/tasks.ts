// Time is transformed by block of points and space by run of bins, so no worker holds all of both.

import { planValue } from '../analysis/functions/band-value';
import { sumBands } from '../analysis/sum-bands';
import { pickPoints, weigh } from '../analysis/weigh';
import type { TaskContext } from '../jobs/context';
import type { Weights } from '../model/weights';
import { buildSampling } from '../sampling';
import { requireMesh } from '../sampling/checks';
import { highestDimension } from '../sampling/elements';
import type { Selection, Source } from '../sampling/spec';
import { binCount, binMultiplicity } from '../signal/segments';
import { taper } from '../signal/taper';
import { makeWindow } from '../signal/windows';
import type { WindowName } from '../signal/windows';
import { rowCount } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { lendBlock, readBlock } from '../store/read-matrix';
import type { Block } from '../store/read-matrix';
import { isPlainFloat32, readScalarBlock } from '../store/read-scalar';
import type { TileStorage } from '../store/storage';
import { writeBlock } from '../store/write-matrix';
import type { Footprint, WaveArray } from './grid';
import { Ground } from './ground';
import { layOnMesh } from './on-mesh';
import { layOnProbes } from './on-probes';
import type { Laid, Placement } from './placement';

export interface ArrayRequest extends Source {
  selection: Selection;
  placement: Placement;
}

function lay(request: ArrayRequest): Laid & { selected: Weights | null } {
  const { selection, placement } = request;
  const source = buildSampling(request, { selection, output: { kind: 'field' } });
  const dimension = highestDimension(source.geometry);
  const laid =
    dimension === 2 || dimension === 3
      ? layOnMesh(new Ground(requireMesh(source, 'be interpolated'), dimension), placement)
      : layOnProbes(source, placement);
  return { ...laid, selected: source.weights };
}

export async function placeWaveArray(request: ArrayRequest): Promise<WaveArray> {
  return lay(request).array;
}

export async function weighWaveArray(request: ArrayRequest): Promise<Footprint> {
  const { footprint, selected } = lay(request);
  const found = footprint();
  // A selection has one weight for each of its points.
  return { ...found, points: found.points.map((point) => selected?.columns[point] ?? point) };
}

export interface CoefficientRequest {
  matrices: Matrix[];
  scale: number;
  /** For this block's points alone. */
  weights: Weights;
  segments: { width: number; overlap: number; count: number; window: WindowName };
  /** For each bin and each segment in it, a row of real parts and a row of imaginary parts. */
  coefficients: Matrix;
  block: number;
}

/**
 * Stores a block's Welch coefficients, scaled so that their squares add up over the segments to the
 * power of `psd`. A point with missing values gets zeros, and a 1 in what is returned.
 */
export async function storeWaveCoefficients(
  { matrices, scale, weights, segments, coefficients, block }: CoefficientRequest,
  { storage, kernel, signal }: TaskContext,
): Promise<Uint8Array> {
  const { width, overlap, count } = segments;
  const points = weights.rowStarts.length - 1;
  const frames = rowCount(matrices[0]);
  const signals = await weigh(weights, matrices[0].blockWidth, async (index, wanted) => {
    signal.throwIfAborted();
    return readPoints(storage, matrices, index, wanted);
  });
  const values = signals?.values ?? new Float64Array(frames * points).fill(NaN);
  const missing = new Uint8Array(points);
  for (let at = 0; at < values.length; at++)
    if (!Number.isFinite(values[at])) missing[at % points] = 1;

  const window = makeWindow(segments.window, width);
  const energy = count * width * window.reduce((sum, weight) => sum + weight ** 2, 0);
  const rows = new Float64Array(rowCount(coefficients) * points);
  for (let segment = 0; segment < count; segment++) {
    const start = segment * (width - overlap) * points;
    const tapered = taper(values.slice(start, start + width * points), window);
    const { real, imaginary } = kernel.forward(tapered, points);
    for (let bin = 0; bin < binCount(width); bin++) {
      const factor = scale * Math.sqrt(binMultiplicity(bin, width) / energy);
      const to = 2 * (bin * count + segment) * points;
      for (let point = 0; point < points; point++) {
        if (missing[point]) continue;
        rows[to + point] = factor * real[bin * points + point];
        rows[to + points + point] = factor * imaginary[bin * points + point];
      }
    }
  }
  await writeBlock(storage, coefficients, block, rows);
  return missing;
}

/** The records of some of a block's points. Plain values are picked where they lie, with no copy of the rest. */
async function readPoints(
  storage: TileStorage,
  matrices: Matrix[],
  block: number,
  points: number[],
): Promise<Block<Float64Array>> {
  const frames = { start: 0, end: rowCount(matrices[0]) };
  if (!isPlainFloat32(matrices))
    return pickPoints(
      await readScalarBlock(storage, matrices, block, frames, Float64Array),
      points,
    );
  return lendBlock(storage, matrices[0], block, frames, ({ width, runs, offsets }) => {
    const values = new Float64Array(frames.end * points.length);
    let at = 0;
    for (const { rows, shifts } of runs) {
      for (let row = 0; row < rows.length; row += width)
        for (const point of points) values[at++] = rows[row + point] + shifts[point];
    }
    return {
      width: points.length,
      values,
      offsets: Float64Array.from(points, (point) => offsets[point]),
    };
  });
}

export interface WaveBandRequest {
  /** With a row for each bin. */
  power: Matrix;
  result: Matrix;
  block: number;
  /** The first bin of each band, and how many it holds. */
  starts: Uint32Array;
  bins: Uint32Array;
  value: Parameters<typeof planValue>[0];
  unit: string;
  binWidth: number;
}

/** Totals a block of wavenumbers over each band, as the value that was asked for. */
export async function storeWaveBands(
  { power, result, block, starts, bins, value, unit, binWidth }: WaveBandRequest,
  { storage }: TaskContext,
): Promise<void> {
  const all = { start: 0, end: rowCount(power) };
  const { values, width } = await readBlock(storage, power, block, all, Float64Array);
  const binsOf = (band: number): Span => ({ start: starts[band], end: starts[band] + bins[band] });
  const convert = planValue(value, { frames: 1, start: 0, step: null }).converter(unit, binWidth);
  const totals = sumBands(values, width, { count: bins.length, binsOf }, () => 1);
  const converted = totals.map((total, at) => convert(total, bins[Math.floor(at / width)], NaN));
  await writeBlock(storage, result, block, converted);
}
