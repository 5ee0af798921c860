import { describeDataset, savedMatrices } from '../formats/eddy/describe';
import { byteLength, encodeHead, padding } from '../formats/eddy/layout';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { blockIndices, rowCount, splitSpan } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { streamChunks } from './stream';
import type { Chunk, Progress, Sink } from './stream';

const VALUES_PER_CHUNK = 2 ** 20;
const BYTES_PER_COPY = 2 ** 22;

/** A file that opens again as the same dataset. */
export async function writeEddy(
  job: Job,
  dataset: Dataset,
  sink: Sink,
  onProgress?: Progress,
): Promise<void> {
  const matrices = savedMatrices(dataset);
  const dtypes: ('float32' | 'float64')[] = [];
  for (const matrix of matrices) {
    dtypes.push((await isNarrow(job, matrix, dataset.time.frames)) ? 'float32' : 'float64');
  }
  const { header, held, stored } = describeDataset(dataset, dtypes);
  const pad = (length: number): Chunk[] => {
    const zeros = new Uint8Array(padding(length));
    return zeros.length > 0 ? [{ values: 0, make: async () => zeros }] : [];
  };

  function* chunks(): Generator<Chunk> {
    let previous = 0;
    for (const array of held) {
      yield* pad(previous);
      previous = array.byteLength;
      const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
      for (const { start, end } of splitSpan({ start: 0, end: bytes.length }, BYTES_PER_COPY)) {
        yield { values: 0, make: async () => bytes.slice(start, end) };
      }
    }
    for (const [index, matrix] of matrices.entries()) {
      yield* pad(previous);
      previous = byteLength(stored[index]);
      const all = { start: 0, end: rowCount(matrix) };
      for (const rows of splitSpan(all, VALUES_PER_CHUNK / matrix.points)) {
        const values = (rows.end - rows.start) * matrix.points;
        yield { values, make: () => job.run('packRows', { matrix, rows, dtype: dtypes[index] }) };
      }
    }
  }

  const total = matrices.reduce((sum, matrix) => sum + rowCount(matrix) * matrix.points, 0);
  await sink(encodeHead(header));
  await streamChunks(job, chunks(), sink, (done) => onProgress?.(done, total));
}

/** Whether float32 holds the values as well as the tiles do. */
export async function isNarrow(job: Job, matrix: Matrix, frames: number): Promise<boolean> {
  if (matrix.encoding !== 'offset') return matrix.encoding === 'float32';
  if (frames === 1) return false;
  const requests = blockIndices(matrix).map((block) => ({ matrix, block, frames }));
  return (await job.all('fitsFloat32', requests)).every(Boolean);
}
