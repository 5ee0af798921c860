import type { TaskContext } from '../../jobs/context';
import { InputError } from '../../model/input-error';
import { REFERENCE_PRESSURE } from '../../model/pressure';
import { decibels } from '../../signal/level';
import { sumModes } from '../../signal/synthesis';
import { rowCount } from '../../store/matrix';
import type { Matrix, Span } from '../../store/matrix';
import { writeBlock } from '../../store/write-matrix';
import type { Station } from '../panels';
import { radiator } from './radiate';
import { binsBelowNyquist, columnOf, sourceSpectra } from './source-spectra';
import type { PanelBlock } from './source-spectra';

interface SumRequest {
  blocks: PanelBlock[];
  /** Their observers are numbered from 0. */
  stations: Station[];
  observers: number;
}

/** The transform of the sound from some panels: for each observer, both parts of each bin. */
export async function sumPanels(request: SumRequest, context: TaskContext): Promise<Float64Array> {
  const { blocks, stations, observers } = request;
  const frames = rowCount(blocks[0].flow.pressure.matrix);
  const length = 2 * binsBelowNyquist(frames);
  const sums = new Float64Array(observers * length);
  const own = stations.map(({ observer }) =>
    sums.subarray(observer * length, (observer + 1) * length),
  );
  for (const block of blocks) {
    context.signal.throwIfAborted();
    const spectra = await sourceSpectra(block, context);
    const radiate = radiator(block, spectra, frames);
    block.panels.areas.forEach((area, panel) => {
      if (area === 0) return;
      if (spectra.terms.some((term) => !Number.isFinite(term[panel * length])))
        throw missing(block, panel);
      stations.forEach((station, at) => radiate(panel, station, own[at]));
    });
  }
  return sums;
}

function missing(part: PanelBlock, panel: number): InputError {
  const point = part.block * part.flow.pressure.matrix.blockWidth + columnOf(part, panel);
  return new InputError(
    `Point ${point} of the surface has missing values, and the integral needs them all. Choose parts or frames that are whole.`,
  );
}

interface HistoryRequest {
  /** As `sumPanels` gives them, for one block of observers. */
  sums: Float64Array;
  /** Of the source. */
  frames: number;
  /** The first output frame and the step between them, both in the source's frames. */
  first: number;
  stride: number;
  output: Matrix;
  block: number;
}

/** Stores the signals, which repeat with the length of the record. */
export async function storeHistories(request: HistoryRequest, context: TaskContext): Promise<void> {
  const { sums, frames, first, stride, output, block } = request;
  const bins = binsBelowNyquist(frames);
  const width = sums.length / (2 * bins);
  // A longer step would alias the bins above its own Nyquist frequency.
  const kept = Math.min(bins, Math.ceil(frames / stride / 2));
  const [real, imaginary] = [0, 1].map((part) =>
    new Float64Array(kept * width).map(
      (_, at) => sums[2 * ((at % width) * bins + Math.floor(at / width)) + part],
    ),
  );

  const values = new Float64Array(rowCount(output) * width);
  if (stride === 1) {
    const signals = context.kernel.inverse({ real, imaginary }, width, 0, frames);
    const turn = (first % frames) * width;
    values.set(signals.subarray(turn));
    values.set(signals.subarray(0, turn), signals.length - turn);
  } else {
    for (let row = 0; row < rowCount(output); row++) {
      const field = values.subarray(row * width, (row + 1) * width);
      sumModes({ real, imaginary, firstBin: 0, frames }, first + row * stride, field);
    }
  }
  await writeBlock(context.storage, output, block, values);
}

interface MapRequest {
  /** All the panels of one block of points. */
  parts: PanelBlock[];
  /** Of the one observer. */
  stations: Station[];
  /** What `sumPanels` gave for it, from all panels. */
  total: Float64Array;
  bands: Span[];
  /** Of this block's points, in m². */
  sizes: Float64Array;
  share: Matrix;
  level: Matrix;
}

/**
 * A point's share is the part of its sound that is in phase with the total, so the shares of all
 * points add up to 100%. Its level is that of its sound alone, whatever the others do.
 */
export async function mapPanels(request: MapRequest, context: TaskContext): Promise<void> {
  const { parts, stations, total, bands, sizes } = request;
  const [{ flow, block }] = parts;
  const frames = rowCount(flow.pressure.matrix);
  const width = sizes.length;
  const [share, level] = [0, 1].map(() => new Float64Array(bands.length * width).fill(NaN));
  const meanProduct = (one: Float64Array, other: Float64Array, { start, end }: Span): number => {
    let sum = 0;
    for (let at = 2 * start; at < Math.min(2 * end, total.length); at++) sum += one[at] * other[at];
    return (2 * sum) / frames ** 2;
  };
  const powers = bands.map((bins) => meanProduct(total, total, bins));

  const own = new Float64Array(total.length);
  let point = -1;
  function finishPoint(): void {
    if (point < 0) return;
    bands.forEach((bins, band) => {
      const at = band * width + point;
      share[at] = (100 * meanProduct(own, total, bins)) / powers[band] / sizes[point];
      level[at] = decibels(meanProduct(own, own, bins) / sizes[point] ** 2, REFERENCE_PRESSURE);
    });
    own.fill(0);
  }
  for (const part of parts) {
    const radiate = radiator(part, await sourceSpectra(part, context), frames);
    part.panels.areas.forEach((area, panel) => {
      if (area === 0) return;
      if (columnOf(part, panel) !== point) finishPoint();
      point = columnOf(part, panel);
      for (const station of stations) radiate(panel, station, own);
    });
  }
  finishPoint();
  await writeBlock(context.storage, request.share, block, share);
  await writeBlock(context.storage, request.level, block, level);
}
