import type { TaskContext } from '../jobs/context';
import { blockPoints, spanLength } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readBlock, readRows } from '../store/read-matrix';

/** A tile is itself exact to 2^-24 of a point's swing about its mean. This allows two bits more. */
const TOLERANCE = 2 ** -22;
/** So few frames, as at the end of a record, do not show how far a signal swings. */
const FEWEST_TELLING_FRAMES = 16;

/** Whether plain float32 holds a block of `offset` tiles about as exactly as the tiles do. */
export async function fitsFloat32(
  { matrix, block, frames }: { matrix: Matrix; block: number; frames: number },
  { storage, signal }: TaskContext,
): Promise<boolean> {
  const swings = new Float64Array(spanLength(blockPoints(matrix, block)));
  let start = 0;
  for (const run of matrix.runs) {
    signal.throwIfAborted();
    if (run.rows >= FEWEST_TELLING_FRAMES || start % frames === 0) swings.fill(0);
    const rows = { start, end: (start += run.rows) };
    const { width, values, offsets } = await readBlock(storage, matrix, block, rows, Float32Array);
    const errors = new Float64Array(width);
    for (let row = 0; row < values.length; row += width) {
      for (let point = 0; point < width; point++) {
        const swing = Math.abs(values[row + point]);
        const value = values[row + point] + offsets[point];
        const error = Math.abs(Math.fround(value) - value);
        // Comparisons pass over missing values, where Math.max would not.
        if (swing > swings[point]) swings[point] = swing;
        if (error > errors[point]) errors[point] = error;
      }
    }
    if (errors.some((error, point) => error > TOLERANCE * swings[point])) return false;
  }
  return true;
}

/** Some rows of every point, as they lie in a result file. */
export async function packRows(
  { matrix, rows, dtype }: { matrix: Matrix; rows: Span; dtype: 'float32' | 'float64' },
  { storage }: TaskContext,
): Promise<Uint8Array> {
  const values = await (dtype === 'float32'
    ? readRows(storage, matrix, rows, Float32Array)
    : readRows(storage, matrix, rows, Float64Array));
  return new Uint8Array(values.buffer);
}
