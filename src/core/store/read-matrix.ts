import { blockIndices, blockPoints, rowCount, spanLength, tileKey } from './matrix';
import type { Matrix, Samples, Span } from './matrix';
import type { TileRange, TileStorage } from './storage';

export type Precision<S extends Samples> = new (length: number) => S;

/** Rows of some points. The value of `point` in `row` is `values[row * width + point] + offsets[point]`. */
export interface Block<S extends Samples> {
  width: number;
  values: S;
  offsets: Float64Array;
}

interface TileRows {
  offsets: Float64Array;
  values: Samples;
}

/** Some rows of one block. Only the `offset` encoding gives offsets other than zero. */
export async function readBlock<S extends Samples>(
  storage: TileStorage,
  matrix: Matrix,
  block: number,
  rows: Span,
  precision: Precision<S>,
): Promise<Block<S>> {
  const width = spanLength(blockPoints(matrix, block));
  const [tiles] = await readTiles(storage, matrix, [block], rows);
  const values = new precision(spanLength(rows) * width);

  // Summing differences from the first tile keeps the offset of a constant signal exact.
  const offsets = tiles[0].offsets.map((first, point) => {
    let shift = 0;
    for (const tile of tiles) shift += (tile.offsets[point] - first) * tile.values.length;
    return first + shift / values.length;
  });

  let at = 0;
  for (const tile of tiles) {
    const shifts = tile.offsets.map((offset, point) => offset - offsets[point]);
    const stored = tile.values;
    for (let row = 0; row < stored.length; row += width) {
      for (let point = 0; point < width; point++)
        values[at++] = stored[row + point] + shifts[point];
    }
  }
  return { width, values, offsets };
}

/** Some rows of every point, one row after another, offsets included. */
export async function readRows<S extends Samples>(
  storage: TileStorage,
  matrix: Matrix,
  rows: Span,
  precision: Precision<S>,
): Promise<S> {
  const result = new precision(spanLength(rows) * matrix.points);
  const blocks = await readTiles(storage, matrix, blockIndices(matrix), rows);
  blocks.forEach((tiles, block) => {
    let at = blockPoints(matrix, block).start;
    for (const { offsets, values } of tiles) {
      const width = offsets.length;
      for (let row = 0; row < values.length; row += width, at += matrix.points) {
        for (let point = 0; point < width; point++) {
          result[at + point] = values[row + point] + offsets[point];
        }
      }
    }
  });
  return result;
}

/** Adds a block's offsets back into its values, and returns those. */
export function restoreOffsets({ width, values, offsets }: Block<Float64Array>): Float64Array {
  for (let row = 0; row < values.length; row += width) {
    for (let point = 0; point < width; point++) values[row + point] += offsets[point];
  }
  return values;
}

/** For each block, the wanted rows of each tile they cross. One request fetches them all. */
async function readTiles(
  storage: TileStorage,
  matrix: Matrix,
  blocks: number[],
  rows: Span,
): Promise<TileRows[][]> {
  const runs = crossedRuns(matrix, rows);
  const hasOffsets = matrix.encoding === 'offset';
  const Stored = matrix.encoding === 'float64' ? Float64Array : Float32Array;
  const widths = blocks.map((block) => spanLength(blockPoints(matrix, block)));

  // All the offsets come first, so that they stay aligned to eight bytes.
  const offsetRanges: TileRange[] = [];
  const valueRanges: TileRange[] = [];
  blocks.forEach((block, index) => {
    const header = hasOffsets ? widths[index] * 8 : 0;
    const rowBytes = widths[index] * Stored.BYTES_PER_ELEMENT;
    for (const run of runs) {
      const key = tileKey(matrix, run.name, block);
      const start = header + run.start * rowBytes;
      if (hasOffsets) offsetRanges.push({ ...key, start: 0, length: header });
      valueRanges.push({ ...key, start, length: spanLength(run) * rowBytes });
    }
  });
  const bytes = await storage.read([...offsetRanges, ...valueRanges]);

  let offsetsAt = 0;
  let valuesAt = offsetRanges.reduce((sum, range) => sum + range.length, 0);
  return widths.map((width) =>
    runs.map((run) => {
      const offsets = hasOffsets
        ? new Float64Array(bytes, offsetsAt, width)
        : new Float64Array(width);
      const values = new Stored(bytes, valuesAt, spanLength(run) * width);
      offsetsAt += offsets.byteLength;
      valuesAt += values.byteLength;
      return matrix.conversion
        ? converted(offsets, values, matrix.conversion)
        : { offsets, values };
    }),
  );
}

function converted(
  offsets: Float64Array,
  values: Samples,
  { scale, offset }: NonNullable<Matrix['conversion']>,
): TileRows {
  const scaled = new Float64Array(values);
  for (let at = 0; at < scaled.length; at++) scaled[at] *= scale;
  return { offsets: offsets.map((stored) => scale * stored + offset), values: scaled };
}

/** The runs that hold `rows`, each with the span of its own rows that is wanted. */
function crossedRuns(matrix: Matrix, rows: Span): (Span & { name: string })[] {
  const crossed = [];
  let first = -(matrix.slice?.start ?? 0);
  for (const run of matrix.runs) {
    const start = Math.max(0, rows.start - first);
    const end = Math.min(run.rows, rows.end - first);
    if (start < end) crossed.push({ name: run.name, start, end });
    first += run.rows;
  }
  const stored = rowCount(matrix);
  if (rows.start < 0 || rows.end > stored || crossed.length === 0) {
    throw new RangeError(`Rows ${rows.start} to ${rows.end} are not within the ${stored} stored.`);
  }
  return crossed;
}
