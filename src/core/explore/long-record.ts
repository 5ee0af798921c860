// A long record is never held whole, but read a stretch of frames at a time.

import type { TaskContext } from '../jobs/context';
import { smoothingWidth } from '../signal/segments';
import { rowCount, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { lendBlock } from '../store/read-matrix';
import type { TiledBlock } from '../store/read-matrix';
import { isPlainFloat32, readScalarBlock } from '../store/read-scalar';

/** About how many frames are read at once. */
export const STRETCH_FRAMES = 2 ** 18;

/**
 * The longest transform made for the screen, where it must fit in a tab beside the data: the
 * whole record for a band-passed trace, and a segment, whose every bin the page then holds.
 */
export const MOST_FILTERED_FRAMES = 2 ** 22;
export const WIDEST_SEGMENT = 2 ** 20;

/** Bins under 1 Hz at audio rates. Finer ones would only draw a long record's noise wider. */
const WIDEST_OPENING_SEGMENT = 2 ** 16;

/** The segment width with which a dataset is first shown. */
export function openingWidth(frames: number): number {
  return Math.min(smoothingWidth(frames), WIDEST_OPENING_SEGMENT);
}

export function isLong(frames: number): boolean {
  return frames > STRETCH_FRAMES;
}

export interface StoredPoint {
  matrices: Matrix[];
  point: number;
}

/** The block that holds a point, and the point's place in it. */
export function placeOf({ matrices, point }: StoredPoint): { block: number; column: number } {
  const [{ blockWidth }] = matrices;
  return { block: Math.floor(point / blockWidth), column: point % blockWidth };
}

/** Lends `use` some frames of a block, as float32 runs where they lie, or else as one of float64. */
export async function lendStretch<T>(
  { storage, signal }: TaskContext,
  { matrices, block }: { matrices: Matrix[]; block: number },
  rows: Span,
  use: (stretch: TiledBlock) => T,
): Promise<T> {
  signal.throwIfAborted();
  if (isPlainFloat32(matrices)) return lendBlock(storage, matrices[0], block, rows, use);
  const read = await readScalarBlock(storage, matrices, block, rows, Float64Array);
  const { width, values, offsets } = read;
  return use({ width, offsets, runs: [{ rows: values, shifts: new Float64Array(width) }] });
}

/** Some frames of one point, or else all of them, with its offset included. */
export async function readPointFrames(
  context: TaskContext,
  stored: StoredPoint,
  span: Span = { start: 0, end: rowCount(stored.matrices[0]) },
): Promise<Float64Array> {
  const { block, column } = placeOf(stored);
  const frames = new Float64Array(span.end - span.start);
  for (const stretch of splitSpan(span, STRETCH_FRAMES)) {
    await lendStretch(context, { ...stored, block }, stretch, ({ width, runs, offsets }) => {
      let to = stretch.start - span.start;
      for (const { rows, shifts } of runs) {
        const shift = shifts[column] + offsets[column];
        for (let at = column; at < rows.length; at += width) frames[to++] = rows[at] + shift;
      }
    });
  }
  return frames;
}
