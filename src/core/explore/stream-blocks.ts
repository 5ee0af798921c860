import type { TaskContext } from '../jobs/context';
import { blockPoints, spanLength } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { lendTiles } from '../store/read-tiles';

/** Enough to be worth a message to the storage thread, and little enough to stay in the cache. */
const BYTES_PER_READ = 2 ** 21;
/** One is worked on while the next is fetched. */
const READS_AT_ONCE = 2;

/**
 * Applies `use` to the same rows of several `float32` matrices, for each of some blocks. A band is
 * so little of a block that a request for each would spend most of its time on the way.
 */
export async function streamBlocks<T>(
  { storage, signal }: TaskContext,
  { matrices, blocks, rows }: { matrices: Matrix[]; blocks: number[]; rows: Span },
  use: (values: Float32Array[], width: number) => T,
): Promise<T[]> {
  const [layout] = matrices;
  const blockBytes = 4 * matrices.length * spanLength(rows) * layout.blockWidth;
  const blocksPerRead = Math.ceil(BYTES_PER_READ / blockBytes);
  const results: T[] = [];
  let next = 0;

  async function read(first: number): Promise<void> {
    const batch = blocks.slice(first, first + blocksPerRead);
    const parts = batch.flatMap((block) => matrices.map((matrix) => ({ matrix, block })));
    await lendTiles(storage, parts, rows, (tiles) =>
      batch.forEach((block, at) => {
        const width = spanLength(blockPoints(layout, block));
        // Such tiles have no headers, so they lie end to end as they are read.
        const values = matrices.map((_, matrix) => {
          const { buffer, byteOffset } = tiles[at * matrices.length + matrix][0].values;
          return new Float32Array(buffer, byteOffset, spanLength(rows) * width);
        });
        results[first + at] = use(values, width);
      }),
    );
  }

  async function readOn(): Promise<void> {
    while (next < blocks.length) {
      signal.throwIfAborted();
      const first = next;
      next += blocksPerRead;
      await read(first);
    }
  }

  await Promise.all(Array.from({ length: READS_AT_ONCE }, readOn));
  return results;
}
