import type { TileKey } from './storage';

export type Samples = Float32Array | Float64Array;

/** Consecutive indices: `start` up to, but not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

/** Consecutive rows that share their tiles. */
export interface Run {
  name: string;
  rows: number;
}

/**
 * Stored values, with a column for each point and a row for each frame or bin. A tile is one
 * block of columns by one run of rows, so neither a frame nor a point's history needs all of it.
 * Browsers store it and its tiles as they are, so both are a format: see docs/saved-files.md.
 */
export interface Matrix extends TileKey {
  points: number;
  blockWidth: number;
  /**
   * An `offset` tile starts with a float64 offset for each point, and holds float32 differences
   * from it. Float32 alone would resolve only 0.008 Pa at atmospheric pressure.
   */
  encoding: 'offset' | 'float32' | 'float64';
  runs: Run[];
  /** Narrows the matrix to these of its runs' rows: one band of a result, say. */
  slice?: Span;
  /** Applied to every value as it is read: the user's own unit or calibration. */
  conversion?: { scale: number; offset: number };
}

const VALUES_PER_BLOCK = 2 ** 22;
const VALUES_PER_TILE = 2 ** 20;
const VALUES_PER_RUN = 2 ** 24;
const WIDEST_BLOCK = 1024;
const SIMD_LANES = 4;

/** Up to this many values, a record with no mesh keeps every digit of its file: it costs little. */
const MOST_EXACT_VALUES = 2 ** 23;

/** How to store `values` numbers that change over time. */
export function signalEncoding(values: number, hasMesh: boolean): Matrix['encoding'] {
  return !hasMesh && values <= MOST_EXACT_VALUES ? 'float64' : 'offset';
}

/** As many points as let a block's whole history fit comfortably in a worker. */
export function chooseBlockWidth(points: number, rows: number): number {
  const fitting = Math.floor(VALUES_PER_BLOCK / Math.max(1, rows) / SIMD_LANES) * SIMD_LANES;
  return Math.min(points, WIDEST_BLOCK, Math.max(SIMD_LANES, fitting));
}

/** As many rows as a reader can hold at once, when a row of all variables has `rowLength` values. */
export function chooseRunLength(blockWidth: number, rowLength: number): number {
  return Math.ceil(Math.min(VALUES_PER_TILE / blockWidth, VALUES_PER_RUN / rowLength));
}

/** Cuts `rows` into runs for a matrix that is written a block at a time. */
export function evenRuns(rows: number, blockWidth: number, prefix = ''): Run[] {
  const length = Math.ceil(VALUES_PER_TILE / blockWidth);
  return Array.from({ length: Math.ceil(rows / length) }, (_, run) => ({
    name: `${prefix}${run}`,
    rows: Math.min(length, rows - run * length),
  }));
}

/** The runs of a result. No tile holds frames of two bands, whose means may be far apart. */
export function bandRuns(bands: number, frames: number, blockWidth: number): Run[] {
  if (frames === 1) return evenRuns(bands, blockWidth);
  return Array.from({ length: bands }, (_, band) =>
    evenRuns(frames, blockWidth, `${band}.`),
  ).flat();
}

/** A matrix with the same points and blocks as `model`, for writing a block at a time. */
export function matrixLike(
  model: Matrix,
  key: TileKey,
  encoding: Matrix['encoding'],
  rows: number,
): Matrix {
  const { points, blockWidth } = model;
  return { ...key, points, blockWidth, encoding, runs: evenRuns(rows, blockWidth) };
}

export function rowCount(matrix: Matrix): number {
  if (matrix.slice) return spanLength(matrix.slice);
  return matrix.runs.reduce((sum, run) => sum + run.rows, 0);
}

/** Some of a matrix's rows, as a matrix to read. Nothing is copied. */
export function sliceRows(matrix: Matrix, { start, end }: Span): Matrix {
  const first = matrix.slice?.start ?? 0;
  return { ...matrix, slice: { start: first + start, end: first + end } };
}

export function blockIndices(matrix: Pick<Matrix, 'points' | 'blockWidth'>): number[] {
  return Array.from({ length: Math.ceil(matrix.points / matrix.blockWidth) }, (_, block) => block);
}

/** All the blocks, in order, in at most `count` shares of about the same size. */
export function blockShares(
  matrix: Pick<Matrix, 'points' | 'blockWidth'>,
  count: number,
): number[][] {
  const blocks = blockIndices(matrix);
  const size = Math.ceil(blocks.length / count);
  return Array.from({ length: Math.ceil(blocks.length / size) }, (_, share) =>
    blocks.slice(share * size, (share + 1) * size),
  );
}

export function blockPoints(matrix: Pick<Matrix, 'points' | 'blockWidth'>, block: number): Span {
  const start = block * matrix.blockWidth;
  return { start, end: Math.min(matrix.points, start + matrix.blockWidth) };
}

export function spanLength(span: Span): number {
  return span.end - span.start;
}

/** Consecutive parts, each of `longest` indices but at least one. The last may be shorter. */
export function splitSpan({ start, end }: Span, longest: number): Span[] {
  const length = Math.max(1, Math.floor(longest));
  const parts: Span[] = [];
  for (let at = start; at < end; at += length)
    parts.push({ start: at, end: Math.min(end, at + length) });
  return parts;
}

export function tileKey(matrix: TileKey, run: string, block: number): TileKey {
  return { group: matrix.group, name: `${matrix.name}/${run}/${block}` };
}
