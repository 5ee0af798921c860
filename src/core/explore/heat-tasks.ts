import type { TaskContext } from '../jobs/context';
import { binCount, defaultOverlap, segmentCount } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import { blockIndices, blockPoints, rowCount, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { restoreOffsets } from '../store/read-matrix';
import { readScalarBlock } from '../store/read-scalar';
import { readPointFrames, STRETCH_FRAMES } from './long-record';
import { evenCells, extentOf } from './series';
import type { Cells, EvenSpacing, HeatValues } from './series';
import type { Segmentation } from './spectra-tasks';

/** A heat map is redrawn from all its cells at each zoom, so beyond this neighbours are merged. */
const MOST_CELLS = 2 ** 21;

interface SpectrogramRequest extends Segmentation {
  matrices: Matrix[];
  point: number;
  /** In the unit of the time axis. Frequencies come out in its reciprocal. */
  time: EvenSpacing;
}

/** Power per bin of half-overlapping segments, normalised as Welch's, without the bin at 0 Hz. */
export async function spectrogram(
  { matrices, point, width, window, time }: SpectrogramRequest,
  context: TaskContext,
): Promise<HeatValues & { averages: number }> {
  const overlap = defaultOverlap(width);
  const segments = segmentCount(rowCount(matrices[0]), width, overlap);
  const bins = binCount(width) - 1;
  const averages = Math.ceil((segments * bins) / MOST_CELLS);
  const count = Math.floor(segments / averages);
  const hop = averages * (width - overlap);
  const length = hop + overlap;
  const taper = makeWindow(window, width);

  const power = new Float64Array(bins * count);
  for (const { start, end } of splitSpan(
    { start: 0, end: count },
    Math.ceil(STRETCH_FRAMES / hop),
  )) {
    const frames = { start: start * hop, end: end * hop + overlap };
    const signal = await readPointFrames(context, { matrices, point }, frames);
    // Each column's frames go to the kernel as if it were a point, so that they share its lanes.
    const together = end - start;
    const sideBySide = new Float64Array(length * together);
    for (let column = 0; column < together; column++) {
      for (let frame = 0; frame < length; frame++) {
        sideBySide[frame * together + column] = signal[column * hop + frame];
      }
    }
    const found = context.kernel.welchPower(sideBySide, together, taper, overlap);
    for (let bin = 1; bin <= bins; bin++)
      power.set(found.subarray(bin * together, (bin + 1) * together), (bin - 1) * count + start);
  }

  const spacing = 1 / (width * time.step);
  const middle = time.start + (length / 2) * time.step;
  const columns = evenCells({ start: middle, step: hop * time.step }, count);
  const rows = evenCells({ start: spacing, step: spacing }, bins);
  return { ...heatOf(columns, rows, power), averages };
}

export interface FrequencyMapRequest {
  /** With a row for each bin or band. */
  matrices: Matrix[];
  /** Where each point lies along the map. */
  places: Float64Array;
  rows: Cells;
  /** The stored rows that add up to each row of the map; empty for a gap between bands. */
  sums: Span[];
}

/** Every point's spectrum, in order of place. Null if two share a place, as one would be hidden. */
export async function frequencyMap(
  { matrices, places, rows, sums }: FrequencyMapRequest,
  { storage, signal }: TaskContext,
): Promise<HeatValues | null> {
  const centres = places.toSorted();
  if (!centres.every((place, at) => at === 0 || place > centres[at - 1])) return null;
  const columnAt = new Map(Array.from(centres, (place, column) => [place, column]));

  const [layout] = matrices;
  const all = { start: 0, end: rowCount(layout) };
  const values = new Float64Array(sums.length * places.length);
  for (const block of blockIndices(layout)) {
    signal.throwIfAborted();
    const stored = restoreOffsets(
      await readScalarBlock(storage, matrices, block, all, Float64Array),
    );
    const { start: first, end: last } = blockPoints(layout, block);
    for (let point = first; point < last; point++) {
      const column = columnAt.get(places[point]) ?? 0;
      sums.forEach(({ start, end }, row) => {
        let sum = end > start ? 0 : NaN;
        for (let bin = start; bin < end; bin++) sum += stored[bin * (last - first) + point - first];
        values[row * places.length + column] = sum;
      });
    }
  }
  return heatOf({ centres, edges: edgesBetween(centres) }, rows, values);
}

/** How many neighbouring bins must be added up for a map of so many points to stay drawable. */
export function binsPerRow(bins: number, points: number): number {
  return Math.min(bins, Math.ceil((bins * points) / MOST_CELLS));
}

function edgesBetween(centres: Float64Array): Float64Array {
  const last = centres.length - 1;
  return new Float64Array(last + 2).map((_, edge) => {
    if (edge === 0) return 1.5 * centres[0] - 0.5 * centres[1];
    if (edge > last) return 1.5 * centres[last] - 0.5 * centres[last - 1];
    return (centres[edge - 1] + centres[edge]) / 2;
  });
}

export function heatOf(columns: Cells, rows: Cells, values: Float64Array): HeatValues {
  return { columns, rows, values, ...(extentOf([values]) ?? { min: NaN, max: NaN }) };
}
