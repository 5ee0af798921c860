import { packRows, unpackRows, type Columns } from './columns';
import { CACHE_LINE, type Heap } from './heap';
import { VECTOR, type Address } from './routines';

/** Rows pass through a buffer of this size, which stays in the cache. */
const STAGE_BYTES = 32 * 1024;
/** A block of strips is at most this wide and, unless a single strip is larger, this large. */
const MOST_STRIPS = 128;
const BLOCK_BYTES = 4 * 2 ** 20;

/** How many points to work on at a time, if each strip of them holds that many vectors. */
export function pointsPerBlock(heap: Heap, points: number, vectors: number): number {
  const strips = Math.min(MOST_STRIPS, Math.floor(BLOCK_BYTES / (vectors * VECTOR)));
  return Math.min(points, Math.max(1, strips) * heap.lanes);
}

/**
 * Columns inside WebAssembly memory. A strip is as many neighbouring columns as there are lanes,
 * with its rows one after another, so that a transform reads it straight through. Lanes beyond the
 * last column hold leftovers, which never reach another lane or a result.
 */
export class Strips {
  private readonly heap: Heap;
  private readonly first: Address;
  private readonly pitch: number;
  private readonly stage: Address;

  constructor(heap: Heap, columns: number, vectors: number) {
    this.heap = heap;
    // An odd number of cache lines keeps the strips from competing for the same cache sets.
    this.pitch = (Math.ceil((vectors * VECTOR) / CACHE_LINE) | 1) * CACHE_LINE;
    this.first = heap.allocate(Math.ceil(columns / heap.lanes) * this.pitch);
    this.stage = heap.allocate(STAGE_BYTES + VECTOR);
  }

  address(strip: number): Address {
    return this.first + strip * this.pitch;
  }

  /** Copies rows in. Row r goes `offset + r * step` bytes into each strip. */
  read(columns: Columns, rows: number, step = VECTOR, offset = 0): void {
    const { routines, lanes, bytesPerNumber } = this.heap;
    const rowBytes = columns.count * bytesPerNumber;
    const stage = this.heap.view(this.stage, STAGE_BYTES / bytesPerNumber);
    const batch = Math.floor(STAGE_BYTES / rowBytes);
    for (let row = 0; row < rows; row += batch) {
      const count = Math.min(batch, rows - row);
      packRows(stage, columns.count, columns, row, count);
      for (let strip = 0; strip * lanes < columns.count; strip++) {
        const target = this.address(strip) + offset + row * step;
        routines.copyVectors(target, step, this.stage + strip * VECTOR, rowBytes, count);
      }
    }
  }

  /** Copies rows out, to columns that lie side by side. */
  write(columns: Columns, rows: number, step = VECTOR, offset = 0): void {
    const { routines, lanes, bytesPerNumber } = this.heap;
    const rowBytes = columns.count * bytesPerNumber;
    const stage = this.heap.view(this.stage, STAGE_BYTES / bytesPerNumber);
    const batch = Math.floor(STAGE_BYTES / rowBytes);
    for (let row = 0; row < rows; row += batch) {
      const count = Math.min(batch, rows - row);
      // The last strip goes first, because its spare lanes spill into the next row.
      for (let strip = Math.ceil(columns.count / lanes) - 1; strip >= 0; strip--) {
        const source = this.address(strip) + offset + row * step;
        routines.copyVectors(this.stage + strip * VECTOR, rowBytes, source, step, count);
      }
      unpackRows(stage, columns, row, count);
    }
  }
}
