import { blockPoints, rowCount } from './matrix';
import type { Matrix, Samples, Span } from './matrix';
import { lendBlock, readBlock, readRows, restoreOffsets } from './read-matrix';
import type { Block, Precision, TiledBlock } from './read-matrix';
import type { TileStorage } from './storage';

// A scalar is one matrix, or the magnitude of several.

/** Some frames of one block, as differences from an offset that is typical of each point. */
export async function readScalarBlock<S extends Samples>(
  storage: TileStorage,
  matrices: Matrix[],
  block: number,
  rows: Span,
  precision: Precision<S>,
): Promise<Block<S>> {
  if (matrices.length === 1 && matrices[0].encoding !== 'float64') {
    return readBlock(storage, matrices[0], block, rows, precision);
  }
  const components = await Promise.all(
    matrices.map((matrix) => readBlock(storage, matrix, block, rows, Float64Array)),
  );
  const { width } = components[0];
  const whole = magnitude(components.map(restoreOffsets));
  // The last frame, because the first may be a solver's initial guess.
  const offsets = whole.slice(-width).map((last) => last || 0);
  const values = new precision(whole.length);
  for (let row = 0; row < values.length; row += width) {
    for (let point = 0; point < width; point++)
      values[row + point] = whole[row + point] - offsets[point];
  }
  return { width, values, offsets };
}

/** The same for the kernel, which reads plain stored float32 where it lies. */
export async function lendScalar<T>(
  storage: TileStorage,
  matrices: Matrix[],
  block: number,
  rows: Span,
  use: (block: TiledBlock<Float32Array>) => T,
): Promise<T> {
  if (isPlainFloat32(matrices))
    return lendBlock(storage, matrices[0], block, rows, use as (block: TiledBlock) => T);
  const { width, values, offsets } = await readScalarBlock(
    storage,
    matrices,
    block,
    rows,
    Float32Array,
  );
  return use({ width, offsets, runs: [{ rows: values, shifts: new Float64Array(width) }] });
}

/** Whether a scalar's values are float32 as they are stored, so that nothing is lost by lending them. */
export function isPlainFloat32([{ encoding, conversion }, ...others]: Matrix[]): boolean {
  return others.length === 0 && encoding !== 'float64' && !conversion;
}

/** One row of every point. */
export async function readScalarRow(
  storage: TileStorage,
  matrices: Matrix[],
  row: number,
): Promise<Float64Array> {
  const components = await Promise.all(
    matrices.map((matrix) => readRows(storage, matrix, { start: row, end: row + 1 }, Float64Array)),
  );
  return magnitude(components);
}

/** Every row of one point. */
export async function readScalarPoint(
  storage: TileStorage,
  matrices: Matrix[],
  point: number,
): Promise<Block<Float64Array>> {
  const [layout] = matrices;
  const block = Math.floor(point / layout.blockWidth);
  const column = point - blockPoints(layout, block).start;
  const rows = { start: 0, end: rowCount(layout) };
  const whole = await readScalarBlock(storage, matrices, block, rows, Float64Array);
  return {
    width: 1,
    values: new Float64Array(rows.end).map((_, row) => whole.values[row * whole.width + column]),
    offsets: whole.offsets.slice(column, column + 1),
  };
}

/** A lone component keeps its sign. */
function magnitude(components: Float64Array[]): Float64Array {
  if (components.length === 1) return components[0];
  const squares = new Float64Array(components[0].length);
  for (const component of components) {
    for (let at = 0; at < squares.length; at++) squares[at] += component[at] ** 2;
  }
  return squares.map(Math.sqrt);
}
