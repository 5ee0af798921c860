import { unpackRows, type Columns } from './columns';
import { CACHE_LINE, type Heap } from './heap';
import { VECTOR, type Address } from './routines';
import { argumentsOf, paddedPitch, STAGE_BYTES, type Batch } from './stage';

/** A block of strips is at most this wide and, unless a single strip is larger, this large. */
const MOST_STRIPS = 256;
const BLOCK_BYTES = 4 * 2 ** 20;

/** How many points to work on at a time, if a strip holds `perStrip` and that many vectors. */
export function pointsPerBlock(points: number, perStrip: number, vectors: number): number {
  const strips = Math.min(MOST_STRIPS, Math.floor(BLOCK_BYTES / (vectors * VECTOR)));
  const blocks = Math.ceil(points / (Math.max(1, strips) * perStrip));
  // Blocks of equal width, since a narrow last one would cost as many copies of rows as any other.
  return Math.min(points, Math.ceil(points / blocks / perStrip) * perStrip);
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

  constructor(heap: Heap, strips: number, vectors: number) {
    this.heap = heap;
    // An odd number of cache lines keeps the strips from competing for the same cache sets.
    this.pitch = (Math.ceil((vectors * VECTOR) / CACHE_LINE) | 1) * CACHE_LINE;
    this.first = heap.allocate(strips * this.pitch);
  }

  address(strip: number): Address {
    return this.first + strip * this.pitch;
  }

  /** Takes a batch in. Row r of its read goes `offset + r * step` bytes into each strip. */
  fill(batch: Batch, offset = 0, step = VECTOR): void {
    const target = this.first + offset + batch.done * step;
    this.heap.routines.spreadRows(target, this.pitch, step, ...argumentsOf(batch));
  }

  /** Takes a batch in with a strip for each column, of which it fills one lane. */
  fillLane(batch: Batch, offset: number, lane: number): void {
    const target = this.first + offset + batch.done * VECTOR + lane * this.heap.bytesPerNumber;
    this.heap.routines.spreadColumns(target, this.pitch, ...argumentsOf(batch));
  }

  /** Copies rows out. Row r lies `offset + r * step` bytes into each strip. */
  write(columns: Columns, rows: number, offset = 0, step = VECTOR): void {
    const { routines, lanes, bytesPerNumber, top } = this.heap;
    const address = this.heap.allocate(STAGE_BYTES + VECTOR);
    const packed = this.heap.view(address, STAGE_BYTES / bytesPerNumber);
    const pitch = paddedPitch(columns.count * bytesPerNumber);
    const batch = Math.floor(STAGE_BYTES / pitch);
    for (let row = 0; row < rows; row += batch) {
      const count = Math.min(batch, rows - row);
      // The last strip goes first, because its spare lanes spill into the next row.
      for (let strip = Math.ceil(columns.count / lanes) - 1; strip >= 0; strip--) {
        const source = this.address(strip) + offset + row * step;
        routines.copyVectors(address + strip * VECTOR, pitch, source, step, count);
      }
      unpackRows(packed, pitch / bytesPerNumber, columns, row, count);
    }
    this.heap.top = top;
  }
}
