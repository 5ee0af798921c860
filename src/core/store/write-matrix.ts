import { blockIndices, blockPoints, spanLength, tileKey } from './matrix';
import type { Matrix, Samples, Span } from './matrix';
import { giveBack, takeBuffer } from './spare-buffers';
import type { TileBytes, TileStorage } from './storage';

const BYTES_PER_BATCH = 2 ** 22;

/** Stores one run of rows of every point. `chunks` each hold one or more whole rows. */
export async function writeRun(
  storage: TileStorage,
  matrix: Matrix,
  run: string,
  chunks: Samples[],
): Promise<void> {
  await writeTiles(storage, blockIndices(matrix), (block) => ({
    ...tileKey(matrix, run, block),
    bytes: encodeTile(matrix.encoding, chunks, matrix.points, blockPoints(matrix, block)),
  }));
}

/** Stores every row of one block of points. */
export async function writeBlock(
  storage: TileStorage,
  matrix: Matrix,
  block: number,
  values: Samples,
): Promise<void> {
  const width = spanLength(blockPoints(matrix, block));
  let at = 0;
  await writeTiles(storage, matrix.runs, (run) => {
    const chunk = values.subarray(at, (at += run.rows * width));
    const bytes = encodeTile(matrix.encoding, [chunk], width, { start: 0, end: width });
    return { ...tileKey(matrix, run.name, block), bytes };
  });
}

/** Makes one batch of tiles while the last is being stored, so a slow disk holds the work back. */
export async function writeTiles<Item>(
  storage: TileStorage,
  items: Item[],
  make: (item: Item) => TileBytes,
): Promise<void> {
  let storing: Promise<ArrayBuffer[]> = Promise.resolve([]);
  for (let next = 0; next < items.length;) {
    const batch: TileBytes[] = [];
    for (let bytes = 0; bytes < BYTES_PER_BATCH && next < items.length;) {
      batch.push(make(items[next++]));
      bytes += batch[batch.length - 1].bytes.byteLength;
    }
    giveBack(await storing);
    storing = storage.write(batch);
  }
  giveBack(await storing);
}

export function encodeTile(
  encoding: Matrix['encoding'],
  chunks: Samples[],
  stride: number,
  columns: Span,
): ArrayBuffer {
  const width = spanLength(columns);
  const count = chunks.reduce((sum, chunk) => sum + chunk.length / stride, 0) * width;
  const header = encoding === 'offset' ? width * 8 : 0;
  const bytes = takeBuffer(header + count * (encoding === 'float64' ? 8 : 4));
  const values = encoding === 'float64' ? new Float64Array(bytes) : new Float32Array(bytes, header);
  const offsets = header ? columnMeans(chunks, stride, columns) : new Float64Array(width);
  if (header) new Float64Array(bytes, 0, width).set(offsets);

  let at = 0;
  for (const chunk of chunks) {
    if (!header && width === stride) {
      values.set(chunk, at);
      at += chunk.length;
      continue;
    }
    for (let row = columns.start; row < chunk.length; row += stride) {
      for (let point = 0; point < width; point++)
        values[at++] = chunk[row + point] - offsets[point];
    }
  }
  return bytes;
}

/** The mean of each column, passing over missing values; 0 where there is nothing else. */
function columnMeans(chunks: Samples[], stride: number, columns: Span): Float64Array {
  const width = spanLength(columns);
  const sums = new Float64Array(width);
  const missing = new Uint32Array(width);
  let rows = 0;
  for (const chunk of chunks) {
    for (let row = columns.start; row < chunk.length; row += stride, rows++) {
      for (let point = 0; point < width; point++) {
        const value = chunk[row + point];
        if (Number.isFinite(value)) sums[point] += value;
        else missing[point]++;
      }
    }
  }
  return sums.map((sum, point) => sum / Math.max(1, rows - missing[point]));
}
