// From stored histories to the Fourier coefficients of their segments.

import type { TaskContext } from '../jobs/context';
import { removeMeans } from '../signal/moments';
import { binMultiplicity } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import type { WindowName } from '../signal/windows';
import { spanLength, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { lendBlock } from '../store/read-matrix';
import type { TiledBlock } from '../store/read-matrix';
import { isPlainFloat32, readScalarBlock } from '../store/read-scalar';
import { giveBack, takeBuffer } from '../store/spare-buffers';
import type { Complex } from './hermitian';

/** Samples that are transformed together: few enough to stay in the processor's cache. */
const SAMPLES_AT_ONCE = 2 ** 17;
export const VALUES_PER_READ = 2 ** 18;

/** A stored value times `scale` is in the unit of the decomposition. */
export interface ScaledInput {
  matrices: Matrix[];
  scale: number;
}

export interface Segmenting {
  width: number;
  /** Frames from one segment's start to the next. */
  hop: number;
  count: number;
  window: WindowName;
}

/** A row for each frame. Its columns are the points of each input in turn, less some offset. */
interface Histories {
  columns: number;
  values: Float64Array;
}

/** One segment of one column of some histories, to be multiplied by `gain`. */
export interface Cut {
  column: number;
  segment: number;
  gain: number;
}

/** The histories are gone once `use` has returned. */
export async function lendHistories(
  { storage, signal }: TaskContext,
  inputs: ScaledInput[],
  points: Uint32Array,
  rows: Span,
  use: (histories: Histories) => void,
): Promise<void> {
  const columns = inputs.length * points.length;
  const values = new Float64Array(takeBuffer(8 * spanLength(rows) * columns));
  for (const [input, { matrices, scale }] of inputs.entries()) {
    const { blockWidth } = matrices[0];
    for (const [block, places] of placesByBlock(points, blockWidth)) {
      let to = input * points.length;
      let datum: Float64Array | undefined;
      const copy = ({ width, runs, offsets }: TiledBlock): void => {
        // Each stretch has offsets of its own, and all are brought to those of the first.
        const first = (datum ??= offsets);
        for (const { rows: stored, shifts } of runs) {
          const rises = shifts.map((shift, column) => shift + (offsets[column] - first[column]));
          for (let from = 0; from < stored.length; from += width, to += columns) {
            for (let at = 0; at < places.length; at++) {
              const column = points[places[at]] - block * blockWidth;
              values[to + places[at]] = scale * (stored[from + column] + rises[column]);
            }
          }
        }
      };
      for (const stretch of splitSpan(rows, VALUES_PER_READ / blockWidth)) {
        signal.throwIfAborted();
        if (isPlainFloat32(matrices)) await lendBlock(storage, matrices[0], block, stretch, copy);
        else {
          const read = await readScalarBlock(storage, matrices, block, stretch, Float64Array);
          copy({ ...read, runs: [{ rows: read.values, shifts: new Float64Array(read.width) }] });
        }
      }
    }
  }
  use({ columns, values });
  giveBack([values.buffer]);
}

/** For each block that holds any of the points, their places in the list. */
export function placesByBlock(points: Uint32Array, blockWidth: number): Map<number, number[]> {
  return Map.groupBy(points.keys(), (place) => Math.floor(points[place] / blockWidth));
}

/** The frames that some segments cover. */
export function framesOf({ width, hop }: Segmenting, { start, end }: Span): Span {
  return { start: start * hop, end: (end - 1) * hop + width };
}

/** How many groups of `cuts` segments to transform together. */
export function groupsAtOnce({ width }: Segmenting, cuts: number): number {
  return Math.ceil(SAMPLES_AT_ONCE / (width * cuts));
}

/** Gives a bin's coefficient for each cut. It scales them in place, so ask once for each bin. */
type Coefficients = (bin: number) => Complex;

/**
 * Each segment loses its mean and is windowed. Its coefficients are scaled so that their squared
 * magnitudes, summed over all the segments, are Welch's one-sided power per bin.
 */
export function segmentTransform(
  { kernel }: TaskContext,
  { width, hop, count, window: name }: Segmenting,
): (histories: Histories, cuts: Cut[]) => Coefficients {
  const window = makeWindow(name, width);
  const divisor = count * width * window.reduce((sum, weight) => sum + weight ** 2, 0);
  let room = new Float64Array();

  return (histories, cuts) => {
    const { length } = cuts;
    if (room.length < width * length) room = new Float64Array(width * length);
    const values = room.subarray(0, width * length);
    const starts = cuts.map(({ column, segment }) => segment * hop * histories.columns + column);
    gatherColumns(values, histories, starts);
    removeMeans({ width: length, values, offsets: new Float64Array(length) });
    scaleRows(
      values,
      window,
      cuts.map(({ gain }) => gain),
    );
    const spectrum = kernel.forward(values, length);

    return (bin) => {
      const scale = Math.sqrt(binMultiplicity(bin, width) / divisor);
      const real = spectrum.real.subarray(bin * length, (bin + 1) * length);
      const imaginary = spectrum.imaginary.subarray(bin * length, (bin + 1) * length);
      for (let at = 0; at < length; at++) {
        real[at] *= scale;
        imaginary[at] *= scale;
      }
      return { real, imaginary };
    };
  };
}

function gatherColumns(into: Float64Array, { columns, values }: Histories, starts: number[]): void {
  for (let at = 0, row = 0; at < into.length; row += columns) {
    for (let cut = 0; cut < starts.length; cut++) into[at++] = values[row + starts[cut]];
  }
}

function scaleRows(values: Float64Array, window: Float64Array, gains: number[]): void {
  for (let row = 0, at = 0; row < window.length; row++) {
    for (let cut = 0; cut < gains.length; cut++) values[at++] *= window[row] * gains[cut];
  }
}

/** Every segment of some columns, one segment after another. */
export function everySegment(
  { count }: Segmenting,
  { start, end }: Span,
  gainOf: (column: number) => number,
): Cut[] {
  const cuts: Cut[] = [];
  for (let segment = 0; segment < count; segment++) {
    for (let column = start; column < end; column++)
      cuts.push({ column, segment, gain: gainOf(column) });
  }
  return cuts;
}
