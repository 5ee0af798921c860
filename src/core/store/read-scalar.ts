import { blockPoints, rowCount } from './matrix';
import type { Matrix, Samples, Span } from './matrix';
import { readBlock, readRows, restoreOffsets } from './read-matrix';
import type { Block, Precision } from './read-matrix';
import type { TileStorage } from './storage';

// A scalar is one matrix, or the magnitude of several.

export async function readScalarBlock<S extends Samples>(
  storage: TileStorage,
  matrices: Matrix[],
  block: number,
  rows: Span,
  precision: Precision<S>,
): Promise<Block<S>> {
  if (matrices.length === 1) return readBlock(storage, matrices[0], block, rows, precision);
  const components = await Promise.all(
    matrices.map((matrix) => readBlock(storage, matrix, block, rows, Float64Array)),
  );
  const { width } = components[0];
  const magnitudes = magnitude(components.map(restoreOffsets));
  const offsets = magnitudes.slice(-width).map((last) => last || 0);
  const values = new precision(magnitudes.length);
  for (let at = 0; at < values.length; at++) values[at] = magnitudes[at] - offsets[at % width];
  return { width, values, offsets };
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
  return components.length === 1 ? components[0] : magnitude(components);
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

function magnitude(components: Float64Array[]): Float64Array {
  const squares = new Float64Array(components[0].length);
  for (const component of components) {
    for (let at = 0; at < squares.length; at++) squares[at] += component[at] ** 2;
  }
  return squares.map(Math.sqrt);
}
