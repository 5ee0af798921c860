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
  return lendTiles(storage, [{ matrix, block }], rows, ([tiles]) =>
    use(withCommonOffsets(tiles, spanLength(rows))),
  );
}

function withCommonOffsets(tiles: TileRows[], rows: number): TiledBlock {
  const [{ offsets: first }] = tiles;
  const width = first.length;
  // Summing differences from the first tile keeps the offset of a constant signal exact.
  const offsets = new Float64Array(width);
  for (const { values, offsets: own } of tiles) {
    const share = values.length / width / rows;
    for (let at = 0; at < width; at++) offsets[at] += share * (own[at] - first[at]);
  }
  for (let at = 0; at < width; at++) offsets[at] += first[at];
  const runs = [];
  for (const { values, offsets: shifts } of tiles) {
    for (let at = 0; at < width; at++) shifts[at] -= offsets[at];
    runs.push({ rows: values, shifts });
  }
  return { width, runs, offsets };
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
    for (const run of runs) {
      copyShifted(values, at, width, run.rows, run.shifts);
      at += run.rows.length;
    }
    return { width, values, offsets };
  });
}

/** Writes rows, each plus `shifts`, `step` apart. */
function copyShifted(
  to: Samples,
  at: number,
  step: number,
  rows: Samples,
  shifts: Float64Array,
): void {
  const width = shifts.length;
  for (let row = 0; row < rows.length; row += width, at += step) {
    for (let point = 0; point < width; point++) to[at + point] = rows[row + point] + shifts[point];
  }
}

/** Some rows of every point, one row after another, offsets included. */
export function readRows<S extends Samples>(
  storage: TileStorage,
  matrix: Matrix,
  rows: Span,
  precision: Precision<S>,
): Promise<S> {
  const parts = blockIndices(matrix).map((block) => ({ matrix, block }));
  return lendTiles(storage, parts, rows, (blocks) => {
    const result = new precision(spanLength(rows) * matrix.points);
    blocks.forEach((tiles, block) => {
      let at = blockPoints(matrix, block).start;
      for (const { offsets, values } of tiles) {
        copyShifted(result, at, matrix.points, values, offsets);
        at += (values.length / offsets.length) * matrix.points;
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
