// A long record is never held whole, but read a stretch of frames at a time.

import type { TaskContext } from '../jobs/context';
import { rowCount } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readScalarBlock } from '../store/read-scalar';

/** About how many frames are read at once. */
export const STRETCH_FRAMES = 2 ** 18;

export function isLong(frames: number): boolean {
  return frames > STRETCH_FRAMES;
}

/** A span in consecutive parts of this length, of which the last may be shorter. */
export function cutSpan({ start, end }: Span, length: number): Span[] {
  return Array.from({ length: Math.ceil((end - start) / length) }, (_, part) => ({
    start: start + part * length,
    end: Math.min(end, start + (part + 1) * length),
  }));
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

/** Some frames of one point, or else all of them, with its offset included. */
export async function readPointFrames(
  { storage, signal }: TaskContext,
  stored: StoredPoint,
  rows: Span = { start: 0, end: rowCount(stored.matrices[0]) },
): Promise<Float64Array> {
  const { block, column } = placeOf(stored);
  const frames = new Float64Array(rows.end - rows.start);
  for (const stretch of cutSpan(rows, STRETCH_FRAMES)) {
    signal.throwIfAborted();
    const read = await readScalarBlock(storage, stored.matrices, block, stretch, Float64Array);
    const { width, values, offsets } = read;
    for (let at = column, to = stretch.start - rows.start; at < values.length; at += width)
      frames[to++] = values[at] + offsets[column];
  }
  return frames;
}
