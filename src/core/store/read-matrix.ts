import { blockIndices, blockPoints, spanLength } from './matrix';
import type { Matrix, Samples, Span } from './matrix';
import { lendTiles } from './read-tiles';
import type { TileRows } from './read-tiles';
import type { TileStorage } from './storage';

export type Precision<S extends Samples> = new (length: number) => S;

/** Rows of some points. The value of `point` in `row` is `values[row * width + point] + offsets[point]`. */
export interface Block<S extends Samples> {
  width: number;
  values: S;
  offsets: Float64Array;
}

/** A row of fewer values than this is quicker in a loop than through a view. */
const WORTH_A_COPY = 64;

/** The same as they lie in their tiles: each run's `shifts` are still to be added to its rows. */
export interface TiledBlock<S extends Samples = Samples> {
  width: number;
  runs: { rows: S; shifts: Float64Array }[];
  offsets: Float64Array;
}

/** Lends `use` some rows of one block, with no copy. They are gone once it has returned. */
export function lendBlock<T>(
  storage: TileStorage,
  matrix: Matrix,
  block: number,
  rows: Span,
  use: (block: TiledBlock) => T,
): Promise<T> {
  return lendTiles(storage, [{ matrix, block }], rows, ([tiles]) => {
    const [{ offsets: first }] = tiles;
    const width = first.length;
    // Summing differences from the first tile keeps the offset of a constant signal exact.
    const offsets = new Float64Array(width);
    for (const tile of tiles) {
      const share = tile.values.length / width / spanLength(rows);
      for (let at = 0; at < width; at++) offsets[at] += share * (tile.offsets[at] - first[at]);
    }
    for (let at = 0; at < width; at++) offsets[at] += first[at];
    const runs = tiles.map(({ values, offsets: shifts }) => {
      for (let at = 0; at < width; at++) shifts[at] -= offsets[at];
      return { rows: values, shifts };
    });
    return use({ width, runs, offsets });
  });
}

/** Lends `use` the same rows of one block of several `float32` matrices, each as one array. */
export function lendRows<T>(
  storage: TileStorage,
  matrices: Matrix[],
  block: number,
  rows: Span,
  use: (values: Float32Array[], width: number) => T | Promise<T>,
): Promise<T> {
  const width = spanLength(blockPoints(matrices[0], block));
  const parts = matrices.map((matrix) => ({ matrix, block }));
  // Such tiles have no headers, so they lie end to end as they are read.
  const whole = ([{ values }]: TileRows[]): Float32Array =>
    new Float32Array(values.buffer, values.byteOffset, spanLength(rows) * width);
  return lendTiles(storage, parts, rows, (tiles) => use(tiles.map(whole), width));
}

/** Some rows of one block. Only the `offset` encoding gives offsets other than zero. */
export function readBlock<S extends Samples>(
  storage: TileStorage,
  matrix: Matrix,
  block: number,
  rows: Span,
  precision: Precision<S>,
): Promise<Block<S>> {
  return lendBlock(storage, matrix, block, rows, ({ width, runs, offsets }) => {
    const values = new precision(spanLength(rows) * width);
    let at = 0;
    for (const { rows: stored, shifts } of runs) {
      for (let row = 0; row < stored.length; row += width) {
        for (let point = 0; point < width; point++)
          values[at++] = stored[row + point] + shifts[point];
      }
    }
    return { width, values, offsets };
  });
}

/** Some rows of every point, one row after another, offsets included. */
export function readRows<S extends Samples>(
  storage: TileStorage,
  matrix: Matrix,
  rows: Span,
  precision: Precision<S>,
): Promise<S> {
  const parts = blockIndices(matrix).map((block) => ({ matrix, block }));
  const isPlain = matrix.encoding !== 'offset' && !matrix.conversion;
  return lendTiles(storage, parts, rows, (blocks) => {
    const result = new precision(spanLength(rows) * matrix.points);
    blocks.forEach((tiles, block) => {
      let at = blockPoints(matrix, block).start;
      for (const { offsets, values } of tiles) {
        const width = offsets.length;
        for (let row = 0; row < values.length; row += width, at += matrix.points) {
          if (isPlain && width >= WORTH_A_COPY) result.set(values.subarray(row, row + width), at);
          else
            for (let point = 0; point < width; point++)
              result[at + point] = values[row + point] + offsets[point];
        }
      }
    });
    return result;
  });
}

/** Adds a block's offsets back into its values, and returns those. */
export function restoreOffsets({ width, values, offsets }: Block<Float64Array>): Float64Array {
  for (let row = 0; row < values.length; row += width) {
    for (let point = 0; point < width; point++) values[row + point] += offsets[point];
  }
  return values;
}
